using System.Globalization;

namespace Rasterloom.Doom.Tests;

/// <summary>The walls that were captured from Chocolate Doom; their README tells how.</summary>
internal static class EngineWalls
{
    public static string Wad => Path("cases.wad");

    public static string Path(string name) =>
        Repository.Path("tests", "Rasterloom.Doom.Tests", "Drawing", "engine-walls", name);

    public static WadStack Open(params string[] more) => WadStack.Open([Wad, .. more], Require.Freedoom());

    /// <summary>The rows of a table, each by the names of its columns.</summary>
    public static Dictionary<string, string>[] Table(string name)
    {
        string[][] rows = [.. File.ReadLines(Path(name)).Select(line => line.Split('\t'))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    public static int Number(this Dictionary<string, string> row, string column) =>
        int.Parse(row[column], CultureInfo.InvariantCulture);
}
