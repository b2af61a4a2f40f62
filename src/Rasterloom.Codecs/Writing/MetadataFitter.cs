using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Brings each frame's metadata to what a format holds, and remembers what it had to drop.</summary>
internal sealed class MetadataFitter(ImageDocument document, Func<ImageMetadata, ImageMetadata> hold)
{
    private const string DescriptionKey = "Description";

    private readonly List<MetadataBlock> _droppedBlocks = [];
    private MetadataKinds _dropped;
    private bool _droppedStaleStack;

    /// <summary>The frames with what is held of their metadata.</summary>
    /// <param name="holdsPages">Whether every frame's metadata is written, or only the first's.</param>
    internal ImageFrame[] Fit(bool holdsPages)
    {
        ImageFrame[] frames = [.. document.Frames];
        for (int start = 0, end; start < frames.Length; start = end)
        {
            end = EndOfStack(start);
            frames[start] = Fit(frames[start], Describing(frames[start], end - start));
            for (int i = start + 1; i < end; i++)
                frames[i] = Fit(frames[i], frames[i].Metadata with { Description = null });
        }

        if (!holdsPages && frames is [{ Metadata.Blocks: var written }, _, ..])
            _droppedBlocks.AddRange(frames.SelectMany(frame => frame.Metadata.Blocks).Except(written));
        return frames;
    }

    /// <summary>What has been dropped and why, as parts of a sentence.</summary>
    internal IEnumerable<string> Causes(string formatName)
    {
        ILookup<bool, MetadataBlock> blocks = _droppedBlocks.Where(b => !b.IsHint).ToLookup(block => block.IsStale);
        if (_dropped != MetadataKinds.None)
            yield return $"{formatName} cannot hold {_dropped.InWords()}";
        if (blocks.Contains(false))
            yield return $"{blocks[false].InWords()} cannot be carried over";
        if (blocks.Contains(true))
            yield return $"{blocks[true].InWords()} would not fit the changed pixels";
        if (_droppedStaleStack)
            yield return "the description is of a stack of another shape";
    }

    // A stack's pages share one description, which is written once. Two files that were joined each have their own.
    private int EndOfStack(int start)
    {
        string? text = document.Frames[start].Metadata.Description;
        bool Shares(string? other) => ReferenceEquals(other, text) || (ImageJDescription.IsOne(text) && other == text);
        int end = start + 1;
        for (bool isStack = StackDescription.IsOne(text); isStack && end < document.Frames.Count; end++)
        {
            if (!Shares(document.Frames[end].Metadata.Description))
                break;
        }

        return end;
    }

    private ImageMetadata Describing(ImageFrame first, int pages)
    {
        ImageMetadata given = first.Metadata;
        if (given.Description is not { } text)
            return given;
        if (ImageJDescription.IsOne(text))
        {
            string scaled = given.Resolution is { IsAspectOnly: false } ? ImageJDescription.InInches(text) : text;
            return (scaled == text ? given : given.With([new("ImageJ's unit")])) with
            {
                Description = ImageJDescription.For(document.Frames.Count, scaled),
            };
        }

        string? held = StackDescription.For(text, first.Image, pages, isWholeFile: pages == document.Frames.Count);
        _droppedStaleStack |= held is null;
        return given with { Description = held };
    }

    private ImageFrame Fit(ImageFrame frame, ImageMetadata given)
    {
        if (given.Kinds == MetadataKinds.None)
            return frame.With(given);

        Size size = document.CanvasSize ?? frame.Bounds.Size;
        ColorModel model = frame.Image.ColorModel;
        ImageMetadata offered = Suits(given.IccProfile.Span, model) ? given : given.Without(MetadataKinds.IccProfile);
        offered = offered with
        {
            Exif = given.Exif.IsEmpty ? default : Exif.Describing(given.Exif, size, given.Resolution),
            Blocks = [.. given.Blocks.Where(block => block.Model?.Equals(model) != false)],
        };

        ImageMetadata held = hold(offered);
        MetadataKinds dropped = given.TellingKinds & ~held.Kinds;
        if (held.Text.Count < given.Text.Count)
            dropped |= MetadataKinds.Text;
        if (dropped.HasFlag(MetadataKinds.Description) && WithDescriptionAsText(offered, held) is { } moved)
            (held, dropped) = (moved, dropped & ~MetadataKinds.Description);
        if (!held.Exif.IsEmpty && Exif.HasThumbnail(given.Exif.Span) && !Exif.HasThumbnail(held.Exif.Span))
            _droppedBlocks.Add(new(Exif.ThumbnailName));

        _dropped |= dropped;
        _droppedBlocks.AddRange(given.Blocks.Except(held.Blocks));
        return frame.With(held);
    }

    private ImageMetadata? WithDescriptionAsText(ImageMetadata offered, ImageMetadata held)
    {
        KeyValuePair<string, string> entry = new(DescriptionKey, offered.Description!);
        ImageMetadata moved = hold(offered with { Text = [.. offered.Text, entry] });
        return moved.Text.Count > held.Text.Count ? moved : null;
    }

    // A profile's header names the kind of samples that it is for.
    private static bool Suits(ReadOnlySpan<byte> profile, ColorModel model) =>
        profile.Length >= 20 && profile[16..].StartsWith(model.ColorSpace == ColorSpace.Gray ? "GRAY"u8 : "RGB "u8);
}
