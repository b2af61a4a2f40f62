using System.Text;

namespace Rasterloom.Codecs;

/// <summary>A GIF's comments, colour profile and XMP, which are extensions, and the shape of its pixels.</summary>
internal sealed class GifMetadata(Input input)
{
    private const byte PlainText = 0x01, Comment = 0xFE;
    private const int AspectOffset = 12;

    // XMP is stored without lengths. These bytes after it lead a reader that takes letters for lengths to the end.
    private static readonly byte[] XmpRamp = [1, .. Enumerable.Range(0, 256).Select(i => (byte)(255 - i)), 0];

    private readonly List<KeyValuePair<string, string>> _text = [];
    private readonly List<MetadataBlock> _blocks = [];
    private byte[]? _profile;

    private static ReadOnlySpan<byte> ProfileName => "\vICCRGBG1012"u8;

    private static ReadOnlySpan<byte> XmpName => "\vXMP DataXMP"u8;

    internal static ImageMetadata Hold(ImageMetadata metadata) => metadata.Only(MetadataKinds.IccProfile) with
    {
        Resolution = AspectOf(metadata) > 0 ? metadata.Resolution : null,
        Text = [.. metadata.Text.Where(entry => entry.IsComment() || IsXmp(entry))],
        Blocks = [.. metadata.Blocks.OfType<MetadataBlock<Application>>()],
    };

    /// <summary>The byte of the header that gives a pixel's width in 64ths of its height, less 15; or else 0.</summary>
    internal static byte AspectOf(ImageMetadata metadata)
    {
        double aspect = metadata.Resolution is { IsAspectOnly: true } dots ? Math.Round(64 * dots.Y / dots.X) - 15 : 0;
        return (byte)(aspect is > 0 and <= byte.MaxValue ? aspect : 0);
    }

    internal static void Write(BinaryWriter writer, ImageMetadata metadata)
    {
        if (!metadata.IccProfile.IsEmpty)
            WriteExtension(writer, [GifSyntax.Application, .. ProfileName], metadata.IccProfile.ToArray());
        foreach (KeyValuePair<string, string> entry in metadata.Text)
        {
            if (IsXmp(entry))
                writer.Write([GifSyntax.Extension, GifSyntax.Application, .. XmpName, .. entry.ToUtf8(), .. XmpRamp]);
            else
                WriteExtension(writer, [Comment], entry.ToUtf8());
        }

        foreach (Application extension in metadata.Contents<Application>())
            writer.Write([GifSyntax.Extension, GifSyntax.Application, .. extension.SubBlocks]);
    }

    internal void Take(int offset, byte label, ReadOnlySpan<byte> blocks)
    {
        if (label == Comment)
        {
            _text.Read(input, offset, GifBlocks.Join(blocks, new byte[blocks.Length]));
        }
        else if (label == GifSyntax.Application && blocks.StartsWith(ProfileName)
            && input.TakeMetadata(offset, blocks.Length, "the colour profile"))
        {
            _profile = GifBlocks.Join(blocks[ProfileName.Length..], new byte[blocks.Length]).ToArray();
        }
        else if (label == GifSyntax.Application && blocks.StartsWith(XmpName)
            && blocks[XmpName.Length..].EndsWith(XmpRamp)
            && input.TakeMetadata(offset, blocks.Length, "the XMP packet"))
        {
            _text.Add(new(ImageMetadata.XmpKey, Encoding.UTF8.GetString(blocks[XmpName.Length..^XmpRamp.Length])));
        }
        else if (label != GifSyntax.GraphicControl && input.TakeMetadata(offset, blocks.Length, "an extension"))
        {
            _blocks.Add(ToBlock(label, blocks));
        }
    }

    internal void TakeAppended(ReadOnlySpan<byte> rest) => _blocks.AddRange(MetadataBlock.Appended(rest));

    internal ImageMetadata ToMetadata() => new()
    {
        Resolution = input.Bytes[AspectOffset] is > 0 and var aspect ? Resolution.From(64, aspect + 15, 0) : null,
        IccProfile = _profile,
        Text = [.. _text.Distinct()], // Some programs repeat the comment before every frame.
        Blocks = _blocks,
    };

    // ImageMagick notes the usual gamma before every frame, and the others are further forms of the loop count.
    private static MetadataBlock ToBlock(byte label, ReadOnlySpan<byte> blocks)
    {
        if (label != GifSyntax.Application)
            return new(label == PlainText ? "the text to be drawn" : $"extension {label:X2}");
        string program = MetadataBlock.Label(blocks.Slice(1, blocks[0]));
        return program is "ImageMagick" or "NETSCAPE2.0" or "ANIMEXTS1.0"
            ? new MetadataBlock($"extension {program}") { IsHint = true }
            : new MetadataBlock<Application>($"extension {program}", new(blocks.ToArray()))
            {
                EndsWith = PixelChanges.Any,
            };
    }

    private static bool IsXmp(KeyValuePair<string, string> entry) =>
        entry.Key == ImageMetadata.XmpKey && !entry.Value.Contains('\0');

    private static void WriteExtension(BinaryWriter writer, ReadOnlySpan<byte> start, byte[] data)
    {
        writer.Write([GifSyntax.Extension, .. start]);
        foreach (byte[] block in data.Chunk(byte.MaxValue))
            writer.Write([(byte)block.Length, .. block]);
        writer.Write((byte)0);
    }

    private sealed record Application(byte[] SubBlocks);
}
