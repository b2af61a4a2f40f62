namespace Rasterloom.Doom;

/// <summary>A height that a plane comes to, and a number for what sends it there; 0 for where it starts.</summary>
internal readonly record struct Stop(int Height, int Trigger = 0);

/// <summary>Where a floor or ceiling starts, and the lowest and the highest that it gets.</summary>
internal readonly record struct Travel(Stop Start, Stop Low, Stop High)
{
    internal Travel(int height)
        : this(new(height), new(height), new(height))
    {
    }

    internal bool IsStill => Low == High;

    internal Travel Reaching(Stop stop) =>
        new(Start, stop.Height < Low.Height ? stop : Low, stop.Height > High.Height ? stop : High);

    /// <summary>The heights that this plane and another can stop at together.</summary>
    /// <remarks>What sets off both, as for the steps of a stair, leaves neither at its start.</remarks>
    internal IEnumerable<(int Own, int Other)> StopsWith(Travel other)
    {
        Travel own = this;
        return
            from near in Stops
            from far in other.Stops
            where !own.IsLeftBehind(near, far) && !other.IsLeftBehind(far, near)
            select (near.Height, far.Height);
    }

    private IEnumerable<Stop> Stops => ((Stop[])[Start, Low, High]).Distinct();

    private bool IsLeftBehind(Stop own, Stop other) =>
        own == Start && other.Trigger != 0 && (other.Trigger == Low.Trigger || other.Trigger == High.Trigger);
}
