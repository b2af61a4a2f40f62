using System.Diagnostics;
using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>All that is kept of an image file: its frames as stored, and how they are placed and played.</summary>
[DebuggerDisplay("ImageDocument {Size.Width}x{Size.Height}, {Frames.Count} frames")]
public sealed class ImageDocument
{
    /// <summary>Makes a document of one picture, without copying it.</summary>
    public ImageDocument(RasterImage image)
        : this([new ImageFrame(image)])
    {
    }

    /// <summary>Makes a document of pages or of an animation's frames, without copying their pixels.</summary>
    /// <exception cref="ArgumentException">There is no frame, or one is null.</exception>
    public ImageDocument(IEnumerable<ImageFrame> frames)
    {
        ArgumentNullException.ThrowIfNull(frames);
        ImageFrame[] all = [.. frames];
        if (all.Length == 0 || Array.Exists(all, frame => frame is null))
            throw new ArgumentException("A document needs at least one frame, and none may be null.", nameof(frames));
        Frames = all.AsReadOnly();
    }

    /// <summary>The frames as stored; there is at least one.</summary>
    public IReadOnlyList<ImageFrame> Frames { get; private init; }

    /// <summary>
    /// The first picture as a viewer shows it: the first frame itself, unless it lies on a larger canvas. An animated
    /// PNG may have a still picture of its own, for viewers that do not play it.
    /// </summary>
    /// <exception cref="ImageFormatException">
    /// The canvas is past the limits under which the file was loaded.
    /// </exception>
    public RasterImage Image => field ??= Still ?? Rendered([Frames[0]])[0];

    /// <summary>
    /// The canvas on which the frames are drawn over one another, as in a GIF. Null where each frame is a whole
    /// picture.
    /// </summary>
    public Size? CanvasSize
    {
        get;
        init => field = value is { Width: <= 0 } or { Height: <= 0 }
            ? throw new ArgumentOutOfRangeException(nameof(value), value, "A canvas needs at least one pixel.")
            : value;
    }

    /// <summary>How often an animation repeats: 0 for ever, at most 65535. Null plays it once.</summary>
    public int? LoopCount
    {
        get;
        init => field = value is < 0 or > ushort.MaxValue
            ? throw new ArgumentOutOfRangeException(nameof(value), value, "A loop count is from 0 to 65535.")
            : value;
    }

    /// <summary>
    /// A sprite's origin, right of and below its top left corner. Only PNG stores it, as <c>grAb</c>.
    /// </summary>
    public Point? Offset { get; init; }

    /// <summary>The metadata of the first frame. Setting it sets that of every frame.</summary>
    public ImageMetadata Metadata
    {
        get => Frames[0].Metadata;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            Frames = Array.AsReadOnly([.. Frames.Select(frame => frame.With(value))]);
        }
    }

    /// <summary>The kind of file that this was loaded from, or null if it was made in memory.</summary>
    public ImageFormat? Format { get; internal init; }

    /// <summary>An animated PNG's still picture, where that is none of its frames.</summary>
    internal RasterImage? Still { get; init; }

    /// <summary>Set where the frames' transparent entry is only borrowed from an opaque palette.</summary>
    internal BorrowedHoles? Holes { get; private set; }

    /// <summary>Whether the frames were composed here, so that only their changes need be stored.</summary>
    internal bool IsComposed { get; private set; }

    /// <summary>The limits of the load. They bind rendering too, since tiny frames may lie on a huge canvas.</summary>
    internal Budget? Budget { get; init; }

    internal bool IsTimed => Frames.Count > 1 && Frames.Any(frame => frame.Delay > TimeSpan.Zero);

    internal Size Size => CanvasSize ?? new Size(Frames[0].Image.Width, Frames[0].Image.Height);

    /// <summary>Each frame as a viewer shows it, made one at a time.</summary>
    /// <remarks>
    /// A frame that is a whole picture is returned itself. The others are new images of the canvas's size, which keep
    /// their indices where one palette can show the whole animation, and are RGBA otherwise.
    /// </remarks>
    /// <exception cref="ImageFormatException">
    /// The canvas is past the limits under which the file was loaded.
    /// </exception>
    public IEnumerable<RasterImage> Render() => Render(Frames, kept: 1);

    /// <summary>A document for each frame as a viewer shows it, with its metadata, made one at a time.</summary>
    /// <inheritdoc cref="Render()" path="/exception"/>
    public IEnumerable<ImageDocument> Split() => Frames.Zip(Render(), Alone);

    /// <summary>One document of the frames of several, as whole pictures with their delays and metadata.</summary>
    /// <remarks>It has the first loop count that there is, and the first document's offset.</remarks>
    /// <exception cref="ArgumentException">There is no document.</exception>
    /// <inheritdoc cref="Render()" path="/exception"/>
    public static ImageDocument Join(IEnumerable<ImageDocument> documents)
    {
        ArgumentNullException.ThrowIfNull(documents);
        ImageDocument[] all = [.. documents];
        return new(all.SelectMany(document => document.Flatten().Frames))
        {
            LoopCount = Array.Find(all, document => document.LoopCount is not null)?.LoopCount,
            Offset = all[0].Offset,
            IsComposed = true,
        };
    }

    /// <summary>The same document with every frame as a whole picture, and no canvas.</summary>
    internal ImageDocument Flatten()
    {
        IEnumerable<ImageFrame> frames =
            CanvasSize is null ? Frames : Rendered(Frames).Zip(Frames, (image, frame) => frame.Showing(image));
        ImageDocument pictures = With(frames, canvas: null, Still);
        pictures.IsComposed = true;
        return pictures;
    }

    internal ImageDocument Map(Func<RasterImage, RasterImage> change) => Map(frame => frame.With(change(frame.Image)));

    internal ImageDocument Map(Func<ImageFrame, ImageFrame> change) =>
        With(Frames.Select(change), CanvasSize, Still is null ? null : change(Frames[0].Showing(Still)).Image);

    /// <summary>Crops, turns or resizes the frames, and has the metadata and the offset follow.</summary>
    /// <param name="mapOf">Where the points of a picture of some size go.</param>
    /// <param name="move">Does that to a frame's pixels and position.</param>
    /// <param name="canvas">The new canvas, if there was one.</param>
    internal ImageDocument Move(Func<Size, PixelMap> mapOf, Func<ImageFrame, ImageFrame> move, Size? canvas = null)
    {
        ImageDocument moved = Map(frame =>
        {
            ImageFrame result = move(frame);
            return result.With(result.Metadata.Moved(mapOf(CanvasSize ?? frame.Bounds.Size)));
        });
        return new(moved.Frames)
        {
            CanvasSize = canvas,
            Offset = Offset is { } offset ? mapOf(Size).Apply(offset) : null,
            Still = moved.Still,
            LoopCount = LoopCount,
            Holes = Holes,
            IsComposed = IsComposed,
            Budget = Budget,
        };
    }

    internal ImageDocument With(BorrowedHoles? holes)
    {
        ImageDocument copy = With(Frames, CanvasSize, Still);
        copy.Holes = holes;
        return copy;
    }

    internal ImageDocument WithHolesFilled() => Holes is null ? this : Map(Holes.Fill).With(holes: null);

    /// <summary>One frame as a viewer shows it, as a still picture.</summary>
    internal ImageDocument Pick(int index)
    {
        if (index < 0 || index >= Frames.Count)
            throw Input.NoSuchFrame(index, Frames.Count);
        IReadOnlyList<ImageFrame> needed = CanvasSize is null ? [Frames[index]] : [.. Frames.Take(index + 1)];
        RasterImage Show() => Render(needed, kept: 1).Last();
        return Alone(Frames[index], Budget is null ? Show() : Budget.Spend(Show));
    }

    internal ImageDocument With(IEnumerable<ImageFrame> frames, Size? canvas, RasterImage? still = null) => new(frames)
    {
        Still = still,
        IsComposed = IsComposed,
        Holes = Holes,
        CanvasSize = canvas,
        LoopCount = LoopCount,
        Offset = Offset,
        Budget = Budget,
    };

    private ImageDocument Alone(ImageFrame frame, RasterImage picture) =>
        new(picture) { Metadata = frame.Metadata, Offset = Offset, Format = Format, Holes = Holes };

    private IEnumerable<RasterImage> Render(IReadOnlyList<ImageFrame> frames, int kept) => CanvasSize is { } canvas
        ? FrameCompositor.Render(frames, canvas, bits => Reserve(canvas, bits, kept))
        : frames.Select(frame => frame.Image);

    private RasterImage[] Rendered(IReadOnlyList<ImageFrame> frames)
    {
        RasterImage[] RenderAll() => [.. Render(frames, kept: frames.Count)];
        return Budget is null ? RenderAll() : Budget.Spend(RenderAll);
    }

    private void Reserve(Size canvas, int bitsPerPixel, int count)
    {
        Budget? budget = Budget?.Afresh();
        for (int i = 0; i < count; i++)
            budget?.Reserve(offset: null, canvas.Width, canvas.Height, bitsPerPixel);
    }
}
