namespace Rasterloom.Doom;

/// <summary>Bounds that keep a small PK3 from costing unbounded memory or time.</summary>
internal static class ArchiveLimits
{
    /// <summary>Bytes in one member of a PK3 or folder.</summary>
    internal const int MemberSize = 256 << 20;

    /// <summary>Bytes that a PK3 and the PK3s inside it inflate to.</summary>
    internal const long InflatedSize = 4L << 30;

    /// <summary>Bytes of all the archives inside another, which are held in memory.</summary>
    internal const int InnerSize = 512 << 20;

    /// <summary>Levels of archives inside archives.</summary>
    internal const int Nesting = 3;
}
