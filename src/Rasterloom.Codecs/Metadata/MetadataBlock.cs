namespace Rasterloom.Codecs;

/// <summary>A part of a file that is not interpreted here, such as IPTC, a private chunk or appended data.</summary>
/// <remarks>
/// It is copied into a file that has the same kind of block, if that is safe and no change of the pixels can have made
/// it untrue. Otherwise it is named in the warning about metadata.
/// </remarks>
public class MetadataBlock
{
    internal MetadataBlock(string name) => Name = name;

    /// <summary>What it is, in words: <c>IPTC</c>, <c>chunk sBIT</c>, <c>tag 50839</c>.</summary>
    public string Name { get; }

    /// <summary>Whether it says no more than viewers assume or ignore, so that losing it is worth no warning.</summary>
    public bool IsHint { get; internal init; }

    /// <summary>The changes after which it may be untrue.</summary>
    internal PixelChanges EndsWith { get; init; }

    /// <summary>The model in whose samples it speaks, if it does.</summary>
    internal ColorModel? Model { get; init; }

    /// <summary>Whether only its name is left, because the pixels have changed.</summary>
    internal bool IsStale { get; init; }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal MetadataBlock After(PixelChanges changes) =>
        (EndsWith & changes) == 0 ? this : new(Name) { IsHint = IsHint, IsStale = true };

    /// <summary>What follows a file's end marker, unless that is only padding or a line ending.</summary>
    internal static MetadataBlock[] Appended(ReadOnlySpan<byte> rest) =>
        rest.Trim("\0\r\n \x1A"u8).Trim((byte)0xFF).Length > 16 ? [new("the appended data")] : [];

    /// <summary>The name by which a file's block begins, as far as that is plain text.</summary>
    internal static string Label(ReadOnlySpan<byte> start)
    {
        const int Longest = 40;
        start = start[..Math.Min(start.Length, Longest)];
        int end = start.IndexOfAnyExceptInRange((byte)' ', (byte)'~');
        return System.Text.Encoding.ASCII.GetString(end < 0 ? start : start[..end]);
    }
}

/// <summary>A block that can be copied, by the writers that know its type of content.</summary>
internal sealed class MetadataBlock<T>(string name, T content) : MetadataBlock(name)
{
    internal T Content => content;
}

[Flags]
internal enum PixelChanges
{
    None = 0,

    /// <summary>A crop, turn or resize.</summary>
    Places = 1,

    /// <summary>Other sample values, or another meaning for them.</summary>
    Values = 2,

    /// <summary>Bands that are added, dropped or mixed.</summary>
    Bands = 4,
    Any = Places | Values,
}
