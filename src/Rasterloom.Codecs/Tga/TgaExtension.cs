using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>What TGA 2.0 adds after the pixels: a footer that points to a block of fixed fields.</summary>
internal sealed class TgaExtension
{
    private const int Length = 495;
    private const int FooterLength = 26;
    private const int AspectOffset = 474;
    private const int GammaOffset = 478;
    private const int CorrectionOffset = 482;

    // Both end in a zero byte.
    private const int NameLength = 41;
    private const int CommentLineLength = 81;

    private static readonly (string Key, int Offset)[] Names = [("Author", 2), ("Job", 379), ("Software", 426)];

    private readonly Input _input;
    private readonly int _offset;

    /// <summary>Finds the file's extension, which says nothing if it is absent or lies outside the file.</summary>
    internal TgaExtension(Input input)
    {
        long offset = Footer(input.Bytes) is [_, ..] footer ? ReadUInt32LittleEndian(footer) : 0;
        (_input, _offset) = (input, offset + Length <= input.Length ? (int)offset : 0);
    }

    internal bool DeniesAlpha => Fields is [.., 1 or 2];

    internal bool AffirmsAlpha => Fields is [.., 3 or 4];

    internal bool IsPremultiplied => Fields is [.., 4];

    private static ReadOnlySpan<byte> Signature => "TRUEVISION-XFILE.\0"u8;

    private ReadOnlySpan<byte> Fields => _offset == 0 ? [] : _input.Bytes.Slice(_offset, Length);

    /// <summary>Names and a comment that fit, a gamma without primaries, and a pixel's shape.</summary>
    internal static ImageMetadata Hold(ImageMetadata metadata) => new()
    {
        Gamma = metadata is { IsPlainSrgb: false, Chromaticities.IsEmpty: true, Gamma: >= 0.1 and <= 10 }
            ? metadata.Gamma
            : null,
        Resolution = metadata.Resolution is { IsAspectOnly: true } ? metadata.Resolution : null,
        Text =
        [
            .. metadata.Text.Where(entry => entry.IsComment() ? entry.ToUtf8().Length <= byte.MaxValue
                : Array.Exists(Names, name => name.Key == entry.Key) && entry.ToUtf8().Length < NameLength)
                .DistinctBy(entry => entry.Key),
        ],
    };

    /// <summary>All that follows pixels that end at <paramref name="offset"/>: all but the comment.</summary>
    internal static byte[] ToBytes(ImageMetadata metadata, bool hasAlpha, long offset)
    {
        byte[] fields = new byte[Length], footer = [.. new byte[8], .. Signature];
        foreach (KeyValuePair<string, string> entry in metadata.Text.Where(entry => !entry.IsComment()))
            entry.ToUtf8().CopyTo(fields, Array.Find(Names, name => name.Key == entry.Key).Offset);
        if (metadata.Gamma is { } gamma)
            WriteRatio(fields.AsSpan(GammaOffset), 1, gamma);
        if (metadata.Resolution is { } dots)
            WriteRatio(fields.AsSpan(AspectOffset), dots.Y, dots.X);
        if (!fields.AsSpan().ContainsAnyExcept((byte)0) || offset > uint.MaxValue)
            return footer;

        WriteUInt16LittleEndian(fields, Length);
        fields[^1] = (byte)(hasAlpha ? 3 : 0);
        WriteUInt32LittleEndian(footer, (uint)offset);
        return [.. fields, .. footer];
    }

    internal ImageMetadata ToMetadata(TgaHeader header)
    {
        // Programs also keep data of their own in the place of the comment.
        List<KeyValuePair<string, string>> text = [];
        ReadOnlySpan<byte> comment = _input.Slice(TgaHeader.Length, header.CommentLength, "the comment");
        if (!comment.ContainsAnyInRange((byte)1, (byte)8))
            text.Read(_input, TgaHeader.Length, comment);
        List<MetadataBlock> blocks = [];
        if (Footer(_input.Bytes) is [_, ..] footer && ReadUInt32LittleEndian(footer[4..]) != 0)
            blocks.Add(new("the developer area"));
        if (Fields.IsEmpty)
            return new() { Text = text, Blocks = blocks };
        if (ReadUInt32LittleEndian(Fields[CorrectionOffset..]) != 0)
            blocks.Add(new("the colour correction table"));

        foreach ((string key, int offset) in Names)
            text.Read(_input, _offset + offset, Fields.Slice(offset, NameLength), key);
        for (int line = 0, offset = 2 + NameLength; line < 4; line++, offset += CommentLineLength)
            text.Read(_input, _offset + offset, Fields.Slice(offset, CommentLineLength));

        // TGA states the gamma of the screen, and a pixel's width to its height.
        (double screen, double unit) = (Number(GammaOffset), Number(GammaOffset + 2));
        return new()
        {
            Text = text,
            Blocks = blocks,
            Gamma = screen > 0 && unit > 0 ? unit / screen : null,
            Resolution = Resolution.From(Number(AspectOffset + 2), Number(AspectOffset), unitsPerInch: 0),
        };
    }

    private static ReadOnlySpan<byte> Footer(ReadOnlySpan<byte> file) =>
        file.Length >= FooterLength && file.EndsWith(Signature) ? file[^FooterLength..] : [];

    private static void WriteRatio(Span<byte> field, double numerator, double denominator)
    {
        double scale = 60_000 / Math.Max(numerator, denominator);
        WriteUInt16LittleEndian(field, (ushort)Math.Max(1, Math.Round(numerator * scale)));
        WriteUInt16LittleEndian(field[2..], (ushort)Math.Max(1, Math.Round(denominator * scale)));
    }

    private int Number(int offset) => ReadUInt16LittleEndian(Fields[offset..]);
}
