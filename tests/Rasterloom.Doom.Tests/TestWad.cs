using System.IO.Compression;
using System.Text;
using Rasterloom.Doom;

namespace Rasterloom.Testing;

internal sealed class TestTexture(string name, int width, int height, params (string Name, int X, int Y)[] patches)
{
    public string Name => name;

    public int Width => width;

    public int Height => height;

    public (string Name, int X, int Y)[] Patches => patches;
}

/// <summary>Builds WADs for tests, with none of the product's writers.</summary>
internal sealed class TestWad(bool iwad = false)
{
    private readonly List<(string Name, byte[] Data)> _lumps = [];
    private readonly List<string> _patchNames = [];

    /// <summary>An entry of <see cref="Palette"/>. No two are alike.</summary>
    public static uint Color(int index) => 0xFF000000 | (uint)(index << 16 | (255 - index) << 8 | (index * 7 & 255));

    public static byte[] PaletteBytes() =>
        [.. Enumerable.Range(0, 256).Select(Color).SelectMany(c => new[] { (byte)(c >> 16), (byte)(c >> 8), (byte)c })];

    public static byte[] Name(string name) => Encoding.Latin1.GetBytes(name.PadRight(8, '\0'));

    /// <summary>Little-endian 16-bit fields.</summary>
    public static byte[] Shorts(params int[] values) => [.. values.SelectMany(v => new[] { (byte)v, (byte)(v >> 8) })];

    /// <summary>Little-endian 32-bit fields.</summary>
    public static byte[] Ints(params int[] values) => [.. values.SelectMany(v => Shorts(v, v >> 16))];

    public static byte[] Zip(params (string Path, byte[] Data)[] members)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, data) in members)
            {
                using var stream = zip.CreateEntry(path).Open();
                stream.Write(data);
            }
        }

        return bytes.ToArray();
    }

    public TestWad Add(string name, byte[] data)
    {
        _lumps.Add((name, data));
        return this;
    }

    public TestWad Add(string name, string text) => Add(name, Encoding.UTF8.GetBytes(text));

    public TestWad Marker(string name) => Add(name, Array.Empty<byte>());

    /// <summary>Lumps between <c>prefix_START</c> and <c>prefix_END</c>.</summary>
    public TestWad Between(string prefix, params (string Name, byte[] Data)[] lumps)
    {
        Marker(prefix + "_START");
        _lumps.AddRange(lumps);
        return Marker(prefix + "_END");
    }

    public TestWad Palette() => Add("PLAYPAL", PaletteBytes());

    /// <summary>34 rows, in which row r takes index i to (i + r) mod 256.</summary>
    public TestWad Colormap() => Add("COLORMAP", [.. Enumerable.Range(0, 34 * 256).Select(i => (byte)(i + i / 256))]);

    /// <summary>Adds a table in Doom's layout, and a PNAMES for all of this WAD's tables.</summary>
    public TestWad Textures(string lump, params TestTexture[] textures) => Table(lump, textures, spare: new byte[4]);

    public TestWad StrifeTextures(string lump, params TestTexture[] textures) => Table(lump, textures, spare: []);

    /// <summary>Replaces the last lump of a name; null removes it.</summary>
    public TestWad Change(string name, Func<byte[], byte[]> change)
    {
        var index = _lumps.FindLastIndex(lump => lump.Name == name);
        _lumps[index] = (name, change(_lumps[index].Data));
        _lumps.RemoveAll(lump => lump.Data is null);
        return this;
    }

    /// <summary>The header, the lumps in order, and the directory.</summary>
    public byte[] ToBytes()
    {
        List<byte> data = [], directory = [];
        foreach (var (name, bytes) in _lumps)
        {
            directory.AddRange([.. Ints(12 + data.Count, bytes.Length), .. Name(name)]);
            data.AddRange(bytes);
        }

        return [.. iwad ? "IWAD"u8 : "PWAD"u8, .. Ints(_lumps.Count, 12 + data.Count), .. data, .. directory];
    }

    public Archive Open(string fileName = "test.wad") => Archive.Open(ToBytes(), fileName);

    public WadStack Stack() => new([Open()]);

    public string Save(string path)
    {
        File.WriteAllBytes(path, ToBytes());
        return path;
    }

    private TestWad Table(string lump, TestTexture[] textures, byte[] spare)
    {
        List<byte> offsets = [], records = [];
        foreach (var texture in textures)
        {
            offsets.AddRange(Ints(4 + 4 * textures.Length + records.Count));
            records.AddRange([.. Name(texture.Name), .. Shorts(0, 0, texture.Width, texture.Height), .. spare]);
            records.AddRange(Shorts(texture.Patches.Length));
            foreach (var (name, x, y) in texture.Patches)
            {
                if (!_patchNames.Contains(name))
                    _patchNames.Add(name);
                records.AddRange([.. Shorts(x, y, _patchNames.IndexOf(name)), .. spare]);
            }
        }

        _lumps.RemoveAll(other => other.Name == "PNAMES");
        Add(lump, [.. Ints(textures.Length), .. offsets, .. records]);
        return Add("PNAMES", [.. Ints(_patchNames.Count), .. _patchNames.SelectMany(Name)]);
    }
}

/// <summary>Builds pictures in Doom's format for tests. Every pad byte is <see cref="Pad"/>.</summary>
internal static class TestPatch
{
    public const byte Pad = 0xEE;
    public const int Hole = -1;

    public static byte[] Solid(int width, int height, int index) => Of(width, height, (_, _) => index);

    /// <summary>One post for each run of pixels, so the height is at most 255.</summary>
    public static byte[] Of(int width, int height, Func<int, int, int> indexAt) =>
        Posts(height, [.. Enumerable.Range(0, width).Select(x => Runs(height, y => indexAt(x, y)).ToArray())]);

    public static byte[] Posts(int height, params (int Top, byte[] Pixels)[][] columns)
    {
        List<byte> offsets = [], posts = [];
        foreach (var column in columns)
        {
            offsets.AddRange(TestWad.Ints(8 + 4 * columns.Length + posts.Count));
            foreach (var (top, pixels) in column)
                posts.AddRange([checked((byte)top), checked((byte)pixels.Length), Pad, .. pixels, Pad]);
            posts.Add(255);
        }

        return [.. TestWad.Shorts(columns.Length, height, 0, 0), .. offsets, .. posts];
    }

    public static byte[] WithOffsets(this byte[] patch, int left, int top) => patch.With(4, TestWad.Shorts(left, top));

    /// <summary>A copy with some bytes overwritten.</summary>
    public static byte[] With(this byte[] bytes, int offset, byte[] part) =>
        [.. bytes[..offset], .. part, .. bytes[(offset + part.Length)..]];

    /// <summary>The indices of an indexed image row by row, with <see cref="Hole"/> for the transparent ones.</summary>
    public static int[] IndicesOf(RasterImage image)
    {
        var palette = Assert.IsType<IndexColorModel>(image.ColorModel);
        var indices = new int[image.Width * image.Height];
        image.Raster.GetSamples<int>(0, 0, image.Width, image.Height, 0, indices);
        return Array.ConvertAll(indices, index => palette.GetArgb(index) >> 24 == 0 ? Hole : index);
    }

    private static IEnumerable<(int Top, byte[] Pixels)> Runs(int height, Func<int, int> indexAt)
    {
        for (var y = 0; y < height; y++)
        {
            byte[] run =
                [.. Enumerable.Range(y, height - y).Select(indexAt).TakeWhile(i => i >= 0).Select(i => (byte)i)];
            if (run.Length > 0)
                yield return (y, run);
            y += run.Length;
        }
    }
}
