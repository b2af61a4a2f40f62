using System.Buffers.Binary;
using System.Drawing;
using System.Text;
using Rasterloom.Codecs;
using Rasterloom.Codecs.Tests;
using static Rasterloom.Codecs.Tests.Handmade;

namespace Rasterloom.Fuzz;

/// <summary>Whatever loads must render, and must come back the same when it is saved and loaded again.</summary>
internal static class CodecTargets
{
    public static IEnumerable<Target> All =>
    [
        new("png", () => Files(".png"), file => Image(WithRightChecksums(file))),
        new("png-rows", () => [.. PngRowSeeds(), WidePngRows()], input => Image(PngAround(input))),
        new("gif", () => Files(".gif"), Image),
        new("bmp", () => Files(".bmp"), Image),
        new("pcx", () => Files(".pcx"), Image),
        new("tga", () => Files(".tga"), Image),
        new("pnm", () => Files(".pnm"), Image),
        new("differences", () => [.. Files(".gif"), SmallFiles.All["animation.png"]], Differences),
        new("tiff", () => Files(".tif"), Image),
        new("jpeg", () => Files(".jpg"), Image),
        new("palette", PaletteSeeds, Palette),
        new(
            "raw",
            () => Enum.GetValues<RawFormat>().Select(format => (byte[])[(byte)format, 8, 8, 0, 1, .. new byte[257]]),
            Raw),
    ];

    // Low enough for a mutated size to be refused instead of taking the fuzzer's time.
    public static LoadOptions Limits => new() { MaxPixels = 1 << 16, MaxBytes = 1 << 20 };

    private static IEnumerable<byte[]> Files(string extension) =>
        SmallFiles.All.Concat(TiffAndJpegFiles.All).Concat(AnnotatedFiles.All)
            .Where(file => Path.GetExtension(file.Key) == extension).Select(file => file.Value);

    private static void Image(byte[] file)
    {
        Target.Attempt(() => ImageFile.Identify(file, Limits));
        var document = ImageFile.LoadDocument(file, Limits);
        var shown = document.Render().Take(8).Select(Pictures.Argb).ToList();
        var format = document.Format is ImageFormat.Jpeg or ImageFormat.Pcx ? ImageFormat.Png : document.Format.Value;

        // TGA's indices of 16 bits are only read.
        var saved = document.Encode(format, ImageLoss.Depth | (format == ImageFormat.Tga ? ImageLoss.Indices : 0));
        try
        {
            var first = ImageFile.Load(file, Limits);
            Target.Expect(first.Argb().SequenceEqual(document.Image.Argb()), "Load gives the first picture");
            var again = ImageFile.LoadDocument(saved).Render().Take(8).Select(Pictures.Argb);
            Target.Expect(
                shown.Zip(again).All(pair => pair.First.SequenceEqual(pair.Second)), "saving keeps the colours");
        }
        catch (ImageFormatException refusal)
        {
            throw new InvalidOperationException("What has loaded once must load again.", refusal);
        }
    }

    private static void Differences(byte[] file)
    {
        var composed = ImageDocument.Join([ImageFile.LoadDocument(WithRightChecksums(file), Limits)]);
        var played = ImageFile.LoadDocument(composed.Encode(ImageFormat.Png, ImageLoss.Depth)).Render();
        Target.Expect(Alike(composed.Render(), played), "an APNG of differences plays as its pictures");
        if (file[0] == 'G' && composed.Render().SelectMany(Pictures.Argb).Distinct().Count() <= 256)
        {
            played = ImageFile.LoadDocument(composed.Encode(ImageFormat.Gif)).Render();
            Target.Expect(Alike(composed.Render(), played), "a GIF of differences plays as its pictures");
        }
    }

    private static bool Alike(IEnumerable<RasterImage> first, IEnumerable<RasterImage> second) =>
        first.SelectMany(Pictures.Argb).SequenceEqual(second.SelectMany(Pictures.Argb));

    // Mutations would otherwise all end at the checksum.
    public static byte[] WithRightChecksums(byte[] file)
    {
        byte[] mended = [.. file];
        for (var at = 8; at + 12 <= file.Length && file[0] == 0x89;)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
            if (length < 0 || length > file.Length - at - 12)
                break;
            var checksum = System.IO.Hashing.Crc32.HashToUInt32(file.AsSpan(at + 4, 4 + length));
            BinaryPrimitives.WriteUInt32BigEndian(mended.AsSpan(at + 8 + length), checksum);
            at += 12 + length;
        }

        return mended;
    }

    /// <summary>
    /// Width, height, depth, colour type, interlace and the length of tRNS, then the rows before deflate.
    /// </summary>
    private static byte[] PngAround(byte[] input) =>
        input is [var width, var height, var bits, var type, var interlace, var keys, .. var rows]
            ? Png(
                width, height, bits, type, interlace,
                Chunk("PLTE", 1, 2, 3, 4, 5, 6), Chunk("tRNS", new byte[keys]), Chunk("IDAT", Zlib(rows)))
            : [];

    private static IEnumerable<byte[]> PngRowSeeds() =>
        from kind in new (byte Bits, byte Type, byte Keys)[]
            { (1, 0, 2), (16, 0, 2), (8, 2, 6), (2, 3, 1), (8, 4, 0), (16, 6, 0) }
        from interlace in new byte[] { 0, 1 }
        let rows = Enumerable.Range(0, 140).Select(i => (byte)(i % 5))
        select (byte[])[5, 3, kind.Bits, kind.Type, interlace, kind.Keys, .. rows];

    // Rows this wide and this many are unfiltered together.
    private static byte[] WidePngRows() => [64, 6, 8, 2, 0, 0, .. Enumerable.Repeat<byte>(4, 6 * (1 + 64 * 3))];

    private static IEnumerable<byte[]> PaletteSeeds() =>
    [
        .. Enum.GetValues<PaletteFormat>().Select(format => Save(Pictures.Palette(2), format)),
        [.. "GIMP Palette\nChannels: RGBA\n1 2 3 4 name # remark\n"u8],
        [.. "RIFF\x14\0\0\0PAL data\b\0\0\0"u8, 0, 3, 1, 0, 1, 2, 3, 0],
        Big(2, 2, 3, 1, 9, 9, 9, 0, 0, 1, 0, 2, 9, 9, 9, 9, 0, 0, 7, 5000, -9, 9, 0, 0, 0),
        [.. "ASEF"u8, .. Big(2, 1, 0, 0, 1, 1, 0, 24, 0), .. "CMYK"u8, .. new byte[18]],
        [.. Enumerable.Range(16, 48).Select(level => (byte)(level % 3 * 31))],
        SmallFiles.All["rgba.tga"],
        Encoding.Unicode.GetBytes("\uFEFF; list\r\n#f80, #11223344 0xAABBCC // remark\r\n"),
    ];

    private static void Palette(byte[] file)
    {
        var palette = PaletteFile.Load(new MemoryStream(file), Limits);
        var again = PaletteFile.Load(new MemoryStream(Save(palette, PaletteFormat.Hex)));
        Target.Expect(palette.Colors.SequenceEqual(again.Colors), "saving keeps the entries");
    }

    private static byte[] Save(IndexColorModel palette, PaletteFormat format)
    {
        using var stream = new MemoryStream();
        PaletteFile.Save(palette, stream, format);
        return stream.ToArray();
    }

    private static void Raw(byte[] input)
    {
        if (input is not [var format, var width, var height, var stride, var offset, .. var pixels]
            || !Enum.IsDefined((RawFormat)format))
            return;
        var layout = new RawLayout((RawFormat)format) { Stride = stride, Offset = offset };
        var image = RawFile.Load(new MemoryStream(pixels), new Size(width, height), layout);
        using var saved = new MemoryStream();
        RawFile.Save(new ImageDocument(image), saved, layout);
        var again = RawFile.Load(new MemoryStream(saved.ToArray()), new Size(width, height), layout);
        Target.Expect(image.Samples().SequenceEqual(again.Samples()), "saving keeps the samples");
    }
}
