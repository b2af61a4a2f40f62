using static Rasterloom.Codecs.Tests.Handmade;

namespace Rasterloom.Codecs.Tests;

/// <summary>Files with blocks that are not interpreted, as cameras and editors leave them; also seeds.</summary>
internal static class AnnotatedFiles
{
    /// <summary>The record's version, and the caption "Harbour".</summary>
    public static readonly byte[] Iptc = [0x1C, 2, 0, 0, 2, 0, 4, 0x1C, 2, 120, 0, 7, .. "Harbour"u8, 0];

    public static readonly byte[] ExtendedXmp =
        [.. "http://ns.adobe.com/xmp/extension/\0"u8, .. Enumerable.Repeat((byte)'A', 32), .. Big(4, 3, 0), 1, 2, 3];

    /// <summary>Orientation 6, a size of 6x4 in the camera's directory, and a thumbnail of four bytes.</summary>
    public static readonly byte[] Camera =
    [
        .. "MM\0*"u8, .. Big(4, 8),
        .. Big(2, 2), .. Entry(274, 3, 6 << 16), .. Entry(0x8769, 4, 38), .. Big(4, 68),
        .. Big(2, 2), .. Entry(0xA002, 4, 6), .. Entry(0xA003, 3, 4 << 16), .. Big(4, 0),
        .. Big(2, 2), .. Entry(513, 4, 98), .. Entry(514, 4, 4), .. Big(4, 0),
        .. "FACE"u8,
    ];

    public static readonly Dictionary<string, byte[]> All = new()
    {
        ["captioned.jpg"] = JpegWith((0xED, Photoshop((1011, [1, 2, 3]), (1028, Iptc))), (0xE1, ExtendedXmp)),
        ["phone.jpg"] =
        [
            .. JpegWith((0xE2, [.. "MPF\0II*\0"u8]), (0xE4, [.. "Maker\0\x1B"u8]), (0xED, Photoshop((2000, [1])))),
            .. new byte[100].Select(_ => (byte)'v'),
        ],
        ["captioned.tif"] = new HandmadeTiff(isBigEndian: true).Page(
            2, 2, 8, 1, [[1, 2, 3, 4]], (34682, "PixelWidth=1e-9"), (50844, new[] { 1.5, 2.5 }),
            (33723, Iptc.Chunk(4).Select(four => BitConverter.ToInt32([.. four.Reverse()])).ToArray())).File,
        ["overlaid.tif"] = new HandmadeTiff()
            .Page(2, 2, 8, 1, [[1, 2, 3, 4]], (50838, 4), (50839, "IJIJ"u8.ToArray()), (65000, 8), (297, 1))
            .Page(1, 1, 8, 1, [[2]], (254, 1)).File,
        ["chunky.png"] = Png(
            2, 1, 8, 3, 0, Chunk("sBIT", 5, 6, 5), Chunk("PLTE", 0, 0, 0, 255, 0, 0), Chunk("bKGD", 1),
            Chunk("oFFs", [.. Big(4, 7, 9), 0]), Chunk("myOn", 1), Chunk("IDAT", Zlib(0, 0, 1)), Chunk("myTw", 2)),
        ["unsafe.png"] = [.. Png(1, 1, 8, 0, 0, Chunk("myIX", 1), Chunk("IDAT", Zlib(0, 0))), .. Iptc],
        ["extended.gif"] = GifWith([0x21, 0xFF, .. "\vPROGRAM 1.0"u8, 2, 7, 8, 0]),
        ["lettered.gif"] = GifWith([0x21, 0x01, 12, .. new byte[12], 2, .. "Hi"u8, 0]),
        ["developed.tga"] = [.. Tga(3, 1, 1, 8, 0, 9, 0, 0), .. Little(4, 0, 19), .. TgaSignature],
        ["calibrated.bmp"] =
        [
            .. "BM"u8, .. Little(4, 126, 0, 122, 108, 1, 1), .. Little(2, 1, 24), .. new byte[80],
            .. Little(4, 1 << 16, 1 << 16, 1 << 16), 1, 2, 3, 0,
        ],
    };

    public static byte[] Entry(int tag, int type, int value) => [.. Big(2, tag, type), .. Big(4, 1, value)];

    public static byte[] JpegWith(params (int Marker, byte[] Data)[] segments) =>
    [
        0xFF, 0xD8,
        .. segments.SelectMany(each => Big(2, 0xFF00 | each.Marker, each.Data.Length + 2).Concat(each.Data)),
        .. Jpeg()[2..],
    ];

    public static byte[] Photoshop(params (int Id, byte[] Data)[] resources) =>
    [
        .. "Photoshop 3.0\0"u8,
        .. resources.SelectMany(resource => (byte[])
        [
            .. "8BIM"u8, .. Big(2, resource.Id), 2, .. "ab\0"u8, .. Big(4, resource.Data.Length), .. resource.Data,
            .. new byte[resource.Data.Length % 2],
        ]),
    ];

    public static byte[] GifWith(byte[] extension) => [.. Gif(1, 1, 0, 4, 1, 5)[..^1], .. extension, 0x3B];
}
