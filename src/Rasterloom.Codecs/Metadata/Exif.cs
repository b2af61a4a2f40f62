using System.Drawing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>Reads and corrects the few EXIF tags that speak of the pixels.</summary>
/// <remarks>
/// Cameras and editors leave many blocks damaged, so each tag stands alone and none is an error. Values are changed
/// where they lie, since makers' notes point into the block.
/// </remarks>
internal static partial class Exif
{
    internal const string ThumbnailName = "the EXIF thumbnail";

    private const int EntryLength = 12;
    private const int Short = 3, Long = 4, Rational = 5;
    private const int Width = 256, Height = 257, OrientationTag = 274;
    private const int XResolution = 282, YResolution = 283, ResolutionUnit = 296;
    private const int CameraDirectory = 0x8769, PixelWidth = 0xA002, PixelHeight = 0xA003;

    /// <summary>Without the name that it has in a JPEG, which some writers of PNG keep.</summary>
    internal static ReadOnlySpan<byte> Unprefixed(ReadOnlySpan<byte> data) =>
        data.StartsWith("Exif\0\0"u8) ? data[6..] : data;

    /// <summary>From 1 to 8, and 1 where the block does not say.</summary>
    internal static int Orientation(ReadOnlySpan<byte> exif) =>
        Integer(exif, Find(exif, OrientationTag)) is >= 1 and <= 8 and var value ? (int)value : 1;

    internal static Resolution? Resolution(ReadOnlySpan<byte> exif) => Codecs.Resolution.From(
        Fraction(exif, Find(exif, XResolution)),
        Fraction(exif, Find(exif, YResolution)),
        Integer(exif, Find(exif, ResolutionUnit)) switch { 1 => 0, 3 => 2.54, _ => 1 });

    /// <summary>A copy that says that the picture is upright.</summary>
    internal static ReadOnlyMemory<byte> Upright(ReadOnlyMemory<byte> exif, bool transposes)
    {
        byte[] copy = exif.ToArray();
        SetInteger(copy, Find(copy, OrientationTag), 1);
        if (transposes)
        {
            Swap(copy, Width, Height);
            Swap(copy, XResolution, YResolution);
            Swap(copy, PixelWidth, PixelHeight);
        }

        return copy;
    }

    /// <summary>A copy whose size and resolution, where it states them, are these.</summary>
    internal static ReadOnlyMemory<byte> Describing(ReadOnlyMemory<byte> exif, Size size, Resolution? resolution)
    {
        byte[] copy = exif.ToArray();
        SetInteger(copy, Find(copy, Width), size.Width);
        SetInteger(copy, Find(copy, PixelWidth), size.Width);
        SetInteger(copy, Find(copy, Height), size.Height);
        SetInteger(copy, Find(copy, PixelHeight), size.Height);
        if (resolution is { IsAspectOnly: false } dots && dots != Resolution(copy))
        {
            SetFraction(copy, Find(copy, XResolution), dots.X);
            SetFraction(copy, Find(copy, YResolution), dots.Y);
            SetInteger(copy, Find(copy, ResolutionUnit), 2);
        }

        return copy;
    }

    /// <summary>A copy that names sRGB, where it named Adobe RGB or none.</summary>
    internal static ReadOnlyMemory<byte> InSrgb(ReadOnlyMemory<byte> exif)
    {
        const int ColorSpace = 0xA001, InteropDirectory = 0xA005, InteropIndex = 1;
        byte[] copy = exif.ToArray();
        SetInteger(copy, Find(copy, ColorSpace), 1);
        long index = Find(copy, Integer(copy, Find(copy, InteropDirectory)), InteropIndex);
        if (index >= 0 && copy.AsSpan((int)index + 8).StartsWith("R03\0"u8))
            "R98"u8.CopyTo(copy.AsSpan((int)index + 8));
        return copy;
    }

    internal static bool HasThumbnail(ReadOnlySpan<byte> exif) => Read(exif, ThumbnailLink(exif), 4) >= 8;

    /// <summary>A copy with the thumbnail wiped, which would go on showing what a crop has cut away.</summary>
    internal static ReadOnlyMemory<byte> WithoutThumbnail(ReadOnlyMemory<byte> exif)
    {
        const int JpegStart = 513, JpegLength = 514;
        if (!HasThumbnail(exif.Span))
            return exif;

        byte[] copy = exif.ToArray();
        long link = ThumbnailLink(copy), second = Read(copy, link, 4);
        long start = Integer(copy, Find(copy, second, JpegStart));
        long length = Integer(copy, Find(copy, second, JpegLength));
        Write(copy, link, 4, 0);
        bool overlapsMain = start < link + 4 && start + length > Read(copy, 4, 4);
        if (start < 8 || overlapsMain || length <= 0 || start + length > copy.Length)
            return copy;
        copy.AsSpan((int)start, (int)length).Clear();
        return start + length == copy.Length ? copy.AsMemory(0, (int)start) : copy;
    }

    /// <summary>Where the main directory says what follows it, or -1.</summary>
    private static long ThumbnailLink(ReadOnlySpan<byte> exif) =>
        Read(exif, 4, 4) is >= 8 and var main && Read(exif, main, 2) is >= 0 and var count
            ? main + 2 + count * EntryLength
            : -1;

    /// <summary>The place of a tag's entry in the main or the camera's directory, or -1.</summary>
    private static long Find(ReadOnlySpan<byte> exif, int tag)
    {
        long main = exif is [(byte)'I', (byte)'I', ..] or [(byte)'M', (byte)'M', ..] ? Read(exif, 4, 4) : -1;
        return Find(exif, tag > CameraDirectory ? Integer(exif, Find(exif, main, CameraDirectory)) : main, tag);
    }

    private static long Find(ReadOnlySpan<byte> exif, long directory, int tag)
    {
        long entry = directory + 2;
        for (long left = Read(exif, directory, 2); left > 0 && entry + EntryLength <= exif.Length; left--)
        {
            if (Read(exif, entry, 2) == tag)
                return entry;
            entry += EntryLength;
        }

        return -1;
    }

    private static int IntegerBytes(ReadOnlySpan<byte> exif, long entry) =>
        entry < 0 || Read(exif, entry + 4, 4) != 1 ? 0 : Read(exif, entry + 2, 2) switch
        {
            Short => 2,
            Long => 4,
            _ => 0,
        };

    private static long Integer(ReadOnlySpan<byte> exif, long entry) =>
        IntegerBytes(exif, entry) is > 0 and int bytes ? Read(exif, entry + 8, bytes) : -1;

    private static void SetInteger(Span<byte> exif, long entry, int value)
    {
        if (IntegerBytes(exif, entry) is not (> 0 and int bytes))
            return;
        if (value > ushort.MaxValue)
            Write(exif, entry + 2, 2, Long);
        Write(exif, entry + 8, value > ushort.MaxValue ? 4 : bytes, (uint)value);
    }

    private static long FractionPlace(ReadOnlySpan<byte> exif, long entry) =>
        entry >= 0 && Read(exif, entry + 2, 2) == Rational
            && Read(exif, entry + 8, 4) is >= 8 and var place && place + 8 <= exif.Length ? place : -1;

    private static double Fraction(ReadOnlySpan<byte> exif, long entry) =>
        FractionPlace(exif, entry) is >= 0 and var place ? (double)Read(exif, place, 4) / Read(exif, place + 4, 4) : 0;

    private static void SetFraction(Span<byte> exif, long entry, double value)
    {
        if (FractionPlace(exif, entry) is not (>= 0 and var place))
            return;
        uint denominator = double.IsInteger(value) || value > 400_000 ? 1u : 10_000;
        Write(exif, place, 4, (uint)Math.Round(value * denominator));
        Write(exif, place + 4, 4, denominator);
    }

    // The tags keep their places, which are in order, and trade all that follows.
    private static void Swap(Span<byte> exif, int firstTag, int secondTag)
    {
        (long first, long second) = (Find(exif, firstTag), Find(exif, secondTag));
        for (int i = 2; first >= 0 && second >= 0 && i < EntryLength; i++)
            (exif[(int)first + i], exif[(int)second + i]) = (exif[(int)second + i], exif[(int)first + i]);
    }

    /// <summary>A number of 2 or 4 bytes in the block's order, or -1 outside the block.</summary>
    private static long Read(ReadOnlySpan<byte> exif, long place, int bytes)
    {
        if (place < 0 || place + bytes > exif.Length)
            return -1;
        ReadOnlySpan<byte> field = exif[(int)place..];
        return exif[0] == 'I'
            ? bytes == 2 ? ReadUInt16LittleEndian(field) : ReadUInt32LittleEndian(field)
            : bytes == 2 ? ReadUInt16BigEndian(field) : ReadUInt32BigEndian(field);
    }

    private static void Write(Span<byte> exif, long place, int bytes, uint value)
    {
        bool isLittleEndian = exif[0] == 'I';
        for (int i = 0; i < bytes; i++)
            exif[(int)place + (isLittleEndian ? i : bytes - 1 - i)] = (byte)(value >> (8 * i));
    }
}
