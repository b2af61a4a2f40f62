namespace Rasterloom.Codecs;

/// <summary>Where a page lies: its directory, that of its mask, and in an ImageJ stack which plane it is.</summary>
internal readonly record struct TiffPlace(TiffDirectory Directory, TiffDirectory? Mask = null, int Plane = 0)
{
    /// <summary>The description of the stack that it is a page of, which only the first of them has.</summary>
    internal string? Stack { get; init; }

    internal bool HasPreviews { get; init; }
}

/// <summary>Follows a TIFF's directories, and tells its pages from their previews and masks.</summary>
internal sealed class TiffChain
{
    // Pages may share a table, but without a bound a small file could take quadratic time.
    private const long MostSharing = 64;

    // The pointer to the next directory, and a little for alignment.
    private const int Padding = 16;

    // A plane may take a single byte of the file, and takes some hundred in memory.
    private const int MostPlanes = 1 << 20;

    private readonly Input _input;
    private readonly List<TiffDirectory> _images = [];
    private readonly HashSet<long> _seen = [];
    private long _directoryBytes;
    private long _valueBytes;

    internal TiffChain(Input input)
    {
        _input = input;
        long first = TiffDirectory.FirstOffset(input);
        if (first == 0)
            throw input.Error(4, $"the file has no directory");

        _images.Add(Read(first));
        try
        {
            for (TiffDirectory? directory = _images[0]; directory is not null; directory = Follow(directory))
                AddPicturesUnder(directory);
        }
        catch (ImageFormatException exception) when (!_images.TrueForAll(IsPreview))
        {
            Break = exception;
        }

        FindPages();
    }

    internal List<TiffPlace> Pages { get; } = [];

    /// <summary>Why pages after the last of <see cref="Pages"/> are known to be lost, if they are.</summary>
    internal ImageFormatException? Break { get; private set; }

    private static bool IsMask(TiffDirectory directory) => ((directory.Value(TiffTag.NewSubfileType) ?? 0) & 4) != 0;

    private static bool IsPreview(TiffDirectory directory) =>
        ((directory.Value(TiffTag.NewSubfileType) ?? 0) & 1) != 0 || directory.Value(TiffTag.SubfileType) == 2;

    private static double Area(TiffDirectory directory) =>
        (double)(directory.Value(TiffTag.ImageWidth) ?? 0) * (directory.Value(TiffTag.ImageLength) ?? 0);

    private static long EndOfContent(TiffDirectory directory)
    {
        (TiffTag offsets, TiffTag lengths) = TiffBlocks.TagsOf(directory);
        long end = directory.Offset + directory.Length;
        foreach (TiffTag tag in directory.Tags)
            end = Math.Max(end, directory.RangeOf(tag)?.End.Value ?? 0);
        for (long block = 0; directory.Value(offsets, block) is { } offset; block++)
            end = Math.Max(end, offset + (directory.Value(lengths, block) ?? int.MaxValue));
        return end;
    }

    private TiffDirectory Read(long offset)
    {
        var directory = new TiffDirectory(_input, offset);
        _seen.Add(offset);
        (_directoryBytes, _valueBytes) = (_directoryBytes + directory.Length, _valueBytes + directory.ValueBytes);
        return _directoryBytes > _input.Length || _valueBytes > MostSharing * _input.Length
            ? throw _input.Error(offset, $"the directories list the same bytes over and over")
            : directory;
    }

    private TiffDirectory? Follow(TiffDirectory last)
    {
        if (last.Next is { } offset and >= 8 && offset < _input.Length && !_seen.Contains(offset)
            && Read(offset) is var next && Area(next) > 0)
        {
            _images.Add(next);
            return next;
        }

        if (last.Next != 0)
        {
            // Most writers put a page's pixels before its directory, so bytes that nothing claims are part of one.
            _input.RequireWhole();
            if (last.Next >= _input.Length && _input.Length - EndOfContent(last) > Padding)
                throw _input.Cut(last.Next.Value, 2, "the next page's directory");
            _input.Warn(last.Offset, $"the list of pages has no proper end; if the file is cut, later ones are lost");
        }

        return null;
    }

    // Scanners and cameras put a preview first, for readers that know no better, and the picture beneath it.
    private void AddPicturesUnder(TiffDirectory preview)
    {
        for (long i = 0; IsPreview(preview) && i < preview.Count(TiffTag.SubDirectories); i++)
        {
            if (preview.Value(TiffTag.SubDirectories, i) is not { } offset || _seen.Contains(offset))
                continue;
            TiffDirectory picture = Read(offset);
            if (picture.Value(TiffTag.Photometric) is <= (long)TiffPhotometric.IccLab or null)
                _images.Add(picture);
            else if (!IsPreview(picture))
                _input.Warn(offset, $"only the TIFF's preview is read, since its picture is a camera's raw data");
        }
    }

    private void FindPages()
    {
        // What claims to be a reduced copy is none if nothing is larger.
        TiffDirectory largest = _images.Where(image => !IsMask(image)).MaxBy(Area) ?? _images[0];
        bool IsPage(TiffDirectory image) => image == largest || !(IsMask(image) || IsPreview(image));
        bool hasPreviews = _images.Exists(image => !IsPage(image) && IsPreview(image));
        string? stack = null;
        foreach (TiffDirectory image in _images)
        {
            if (IsPage(image))
            {
                stack = StackOf(image, stack);
                bool hasOwnPreviews = image.Count(TiffTag.SubDirectories) > 0;
                Pages.Add(new(image) { Stack = stack, HasPreviews = hasPreviews || hasOwnPreviews });
            }
            else if (!IsPreview(image) && Pages is [.., { Mask: null } page])
            {
                Pages[^1] = page with { Mask = image };
            }
        }

        if (Pages is [var only] && Break is null)
            AddPlanesAfter(only.Directory);
    }

    private string? StackOf(TiffDirectory page, string? before) =>
        _input.FirstFrameOnly || page.Text(TiffTag.ImageDescription) is not { Length: > 0 } text ? before
        : StackDescription.IsOne(text) && _input.TakeMetadata(page.Offset, text.Length, "the description") ? text
        : null;

    // ImageJ and tifffile may give a whole stack one directory. The other planes then follow the first, uncompressed.
    private void AddPlanesAfter(TiffDirectory directory)
    {
        long samples = (long)Math.Max(1, Area(directory) * (directory.Value(TiffTag.SamplesPerPixel) ?? 1));
        if (StackDescription.Planes(directory.Text(TiffTag.ImageDescription), samples) is not ({ } planes and > 1)
            || directory.Value(TiffTag.Compression) is not (null or (long)TiffCompression.None))
        {
            return;
        }

        _input.RequireWhole();
        var first = new TiffPage(_input, Pages[0]);
        (long start, long length) = (first.Blocks.OffsetOf(0), first.Blocks.DecodedBytes);
        long end = directory.FirstByteAfter(start);
        long stored = Math.Min((end - start) / length, planes);
        if (stored > MostPlanes)
            throw first.Error($"the stack has {stored} planes, more than the limit of {MostPlanes}");

        for (int plane = 1; plane < stored; plane++)
            Pages.Add(Pages[0] with { Mask = null, Plane = plane });

        // With no part of a second plane, it is one picture that has kept the description of its stack.
        if (stored < planes && stored > 1)
            Break = _input.Cut(start + stored * length, length, $"plane {stored} of the stack of {planes}");
        else if (stored < planes)
            _input.Warn(
                directory.Offset, $"the TIFF describes a stack of {planes} planes, but holds only the first");
    }
}
