using System.Globalization;

namespace Rasterloom.Tests;

/// <summary>A whole transcript of the oracle, asked again of our classes.</summary>
internal sealed class Replay
{
    public Replay(string transcript)
    {
        var scene = new Scene();
        foreach (var line in transcript.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            switch (line.Split('|'))
            {
                case ["member", var member, var heirs]:
                    Members.Add((member, heirs.Split(' ')));
                    break;
                case ["scene"]:
                    scene = new();
                    break;
                case ["noise", var buffer, var seed]:
                    scene.Noise(buffer, int.Parse(seed, CultureInfo.InvariantCulture));
                    break;
                default:
                    if (scene.Ask(new(line)) is { } outcome)
                        Outcomes.Add(outcome);
                    else
                        Unasked++;
                    break;
            }
        }
    }

    /// <summary>Every public member of the JDK's classes, with the classes that have or inherit it.</summary>
    public List<(string Member, string[] Heirs)> Members { get; } = [];

    public List<Outcome> Outcomes { get; } = [];

    /// <summary>The questions about objects that a departure made differently, or not at all.</summary>
    public int Unasked { get; }
}
