namespace Rasterloom.Bench;

/// <summary>Runs contests and prints them as a Markdown table.</summary>
internal static class ContestTable
{
    /// <summary>Returns whether all of our own output was right.</summary>
    internal static bool Print(Contest[] contests)
    {
        if (contests.Length == 0)
            return true;

        uint[] frame = new uint[Inputs.Pixels];
        double fill = Speed(Timing.Best(() => frame.AsSpan().Fill(0xFF102030)));
        Console.WriteLine($"\n`Span.Fill` of an ARGB frame: {fill:0} Mpixel/s\n");
        Console.WriteLine(
            "| Work | Rasterloom, Mpixel/s | Peers, Mpixel/s | Ratio to the fastest | Target | Share of `Fill` |");
        Console.WriteLine("|---|---|---|---|---|---|");

        bool right = true;
        foreach (Contest contest in contests)
        {
            Score ours = Measure(contest, contest.Ours);
            Score[] peers =
                [.. contest.Peers.Select(peer => Measure(contest, peer)).OrderByDescending(peer => peer.Speed)];
            right &= ours.Verdict.IsRight;
            Console.WriteLine(
                $"| {contest.Title} | {ours} | {string.Join(", ", peers.Select(peer => $"{peer.Name} {peer}"))} "
                + $"| {ours.Speed / peers[0].Speed:0.00}x | {contest.Target} | {100 * ours.Speed / fill:0.#}% |");
        }

        return right;
    }

    private static Score Measure(Contest contest, Entry entry)
    {
        Outcome outcome = entry.Run();
        return new(entry.Name, Speed(outcome.Seconds), contest.Judge(outcome.Output));
    }

    private static double Speed(double seconds) => Inputs.Pixels / seconds / 1e6;

    private sealed record Score(string Name, double Speed, Verdict Verdict)
    {
        public override string ToString() =>
            (Speed < 10 ? $"{Speed:0.0}" : $"{Speed:0}") + (Verdict.Remark == "" ? "" : $" ({Verdict.Remark})");
    }
}
