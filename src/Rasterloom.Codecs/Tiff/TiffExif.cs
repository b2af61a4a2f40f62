namespace Rasterloom.Codecs;

/// <summary>Moves EXIF between a page's own directories and the block that other formats have.</summary>
internal static class TiffExif
{
    private static readonly TiffTag[] CameraTags =
    [
        TiffTag.Make, TiffTag.Model, TiffTag.DateTime, TiffTag.HostComputer, TiffTag.Rating, TiffTag.RatingPercent,
        TiffTag.WindowsTitle, TiffTag.WindowsComment, TiffTag.WindowsAuthor, TiffTag.WindowsKeywords,
        TiffTag.WindowsSubject,
    ];

    // A page has these as text of its own.
    private static readonly TiffTag[] TextTags =
        [TiffTag.DocumentName, TiffTag.ImageDescription, TiffTag.Software, TiffTag.Artist, TiffTag.Copyright];

    internal static byte[]? ToBlock(Input input, TiffDirectory page)
    {
        List<TiffField> fields = FieldsOf(input, page, CameraTags);
        if (fields.Count == 0)
            return null;

        using var block = new MemoryStream();
        block.Write(TiffDirectoryWriter.Header);
        TiffDirectoryWriter.Write(block, fields, next: 0);
        return block.ToArray();
    }

    /// <summary>The tags that a page takes from a block; null if that is no EXIF.</summary>
    internal static List<TiffField>? ToFields(ReadOnlyMemory<byte> block)
    {
        if (block.Span is not ([(byte)'I', (byte)'I', ..] or [(byte)'M', (byte)'M', ..]))
            return null;
        try
        {
            var input = new Input(block, "EXIF", LoadOptions.Default);
            var main = new TiffDirectory(input, TiffDirectory.FirstOffset(input));
            TiffTag[] others = [.. main.Tags.Where(TiffOtherTags.IsOther)];
            return others.Length > TiffOtherTags.MostCopied
                ? null
                : FieldsOf(input, main, [.. CameraTags, .. TextTags, .. others]);
        }
        catch (ImageFormatException)
        {
            return null;
        }
    }

    private static List<TiffField> FieldsOf(Input input, TiffDirectory main, TiffTag[] tags)
    {
        List<TiffField> fields = [.. Take(main, tags)];
        foreach (TiffTag pointer in (TiffTag[])[TiffTag.ExifDirectory, TiffTag.GpsDirectory])
        {
            try
            {
                if (main.Value(pointer) is not { } offset || offset == 0)
                    continue;
                var directory = new TiffDirectory(input, offset);
                bool isWanted = input.TakeMetadata(offset, directory.Length, "EXIF");
                if (isWanted && Take(directory, directory.Tags) is [_, ..] inner)
                    fields.Add(TiffField.Longs(pointer, 0) with { Directory = inner });
            }
            catch (ImageFormatException) when (!input.HasMore)
            {
                input.Warn(main.Offset, $"some EXIF is left out: its directory lies outside the file");
            }
        }

        return fields;
    }

    // Pointers would lead nowhere in another file, and EXIF has no numbers of 64 bits.
    private static TiffField[] Take(TiffDirectory directory, IEnumerable<TiffTag> tags) =>
    [
        .. tags.Where(tag => tag != TiffTag.InteroperabilityDirectory).Select(directory.Take).OfType<TiffField>()
            .Where(field => field.Type < TiffType.Directory),
    ];
}
