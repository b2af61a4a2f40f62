using System.Text;
using Rasterloom.Doom;

namespace DemoWad;

/// <summary>Two rooms with two faults on purpose, for <c>wad check</c> to find. The map has no nodes.</summary>
/// <remarks><code>
/// 1 --- 2 --- 3
/// |     :     |     3-4 is 128 high, and has the 64-high TILES: tutti-frutti.
/// 0 --- 5 --- 4     2-5 is see-through, and has the two-layer IVYGATE: Medusa.
/// </code></remarks>
internal static class DemoMap
{
    private const int Solid = 1, TwoSided = 4, NoSide = -1;

    private static readonly (int From, int To, int Sector, string Texture)[] Walls =
    [
        (0, 1, 0, "CHAPEL"), (1, 2, 0, "HALL"), (5, 0, 0, "BRICK"),
        (2, 3, 1, "GARDEN"), (3, 4, 1, "TILES"), (4, 5, 1, "STONE"),
    ];

    internal static void AddTo(WadWriter wad)
    {
        wad.Add("MAP01");
        wad.Add("THINGS", Fields(64, 128, 0, 1, 7));
        wad.Add("LINEDEFS", Join(
            [.. Walls.Select((wall, side) => Fields(wall.From, wall.To, Solid, 0, 0, side, NoSide)),
            Fields(2, 5, Solid | TwoSided, 0, 0, Walls.Length, Walls.Length + 1)]));
        wad.Add("SIDEDEFS", Join(
            [.. Walls.Select(wall => Side(wall.Texture, wall.Sector)), Side("IVYGATE", 0), Side("-", 1)]));
        wad.Add("VERTEXES", Fields(0, 0, 0, 256, 256, 256, 512, 256, 512, 0, 256, 0));
        wad.Add("SEGS");
        wad.Add("SSECTORS");
        wad.Add("NODES");
        wad.Add("SECTORS", Join([Sector("PARQUET", "PARQUET"), Sector("WATER", "COBBLES")]));
        wad.Add("REJECT");
        wad.Add("BLOCKMAP");
    }

    private static byte[] Side(string middle, int sector) =>
        Join([Fields(0, 0), Name("-"), Name("-"), Name(middle), Fields(sector)]);

    private static byte[] Sector(string floor, string ceiling) =>
        Join([Fields(0, 128), Name(floor), Name(ceiling), Fields(192, 0, 0)]);

    private static byte[] Fields(params int[] values) => [.. values.SelectMany(v => new[] { (byte)v, (byte)(v >> 8) })];

    private static byte[] Name(string name) => Encoding.ASCII.GetBytes(name.PadRight(8, '\0'));

    private static byte[] Join(byte[][] parts) => [.. parts.SelectMany(part => part)];
}
