using System.Runtime.CompilerServices;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Reads PLAYPAL, the game's palettes. Number 0 is the normal one; the rest tint the screen.</summary>
public static class Playpal
{
    internal const string Name = "PLAYPAL";
    internal const int ColorCount = 256;
    internal const int PaletteSize = 3 * ColorCount;

    private static readonly ConditionalWeakTable<IndexColorModel, IndexColorModel?[]> PalettesWithHoles = [];

    /// <summary>One palette of the stack's last PLAYPAL, with 256 opaque entries.</summary>
    /// <exception cref="ImageFormatException">There is no PLAYPAL, or it is too short.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The number is negative.</exception>
    public static IndexColorModel Load(WadStack stack, int number = 0)
    {
        ArgumentNullException.ThrowIfNull(stack);
        Lump lump = stack.Find(Name) ?? throw new ImageFormatException(
            stack.Name, offset: null, "there is no palette (PLAYPAL); name a base game that has one with --iwad");
        return Parse(lump.Read(), lump.Source, number);
    }

    /// <summary>One palette of a PLAYPAL's bytes. Errors call them <paramref name="fileName"/>.</summary>
    /// <exception cref="ImageFormatException">The bytes end before that palette does.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The number is negative.</exception>
    public static IndexColorModel Parse(ReadOnlySpan<byte> bytes, string fileName, int number = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        long end = (number + 1L) * PaletteSize;
        if (end > bytes.Length)
        {
            throw new ImageFormatException(fileName, bytes.Length,
                $"palette {number} ends at byte {end}, but the lump has only {Phrases.Count(bytes.Length, "byte")}");
        }

        ReadOnlySpan<byte> rgb = bytes.Slice(number * PaletteSize, PaletteSize);
        uint[] colors = new uint[ColorCount];
        for (int i = 0; i < colors.Length; i++)
            colors[i] = 0xFF000000 | (uint)(rgb[3 * i] << 16 | rgb[3 * i + 1] << 8 | rgb[3 * i + 2]);
        return new IndexColorModel(8, colors);
    }

    /// <summary>Whether a file's palette is the game's. It may end early, and a hole may have any colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static bool Matches(ReadOnlySpan<uint> own, ReadOnlySpan<uint> game)
    {
        for (int i = 0; i < own.Length; i++)
        {
            if (i == game.Length || (own[i] >> 24 != 0 && own[i] != game[i]))
                return false;
        }

        return true;
    }

    /// <summary>The palette with one entry transparent. Pictures share it, and with it its look-up tables.</summary>
    internal static IndexColorModel WithHole(IndexColorModel palette, byte hole) =>
        PalettesWithHoles.GetOrAdd(palette, _ => new IndexColorModel?[ColorCount])[hole]
            ??= new(8, palette.Colors, hole);

    internal static void CheckArgument(
        IndexColorModel palette, [CallerArgumentExpression(nameof(palette))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(palette, name);
        if (palette.MapSize != ColorCount || palette.PixelSize != 8)
            throw new ArgumentException($"A Doom palette has 8 bits and {ColorCount} entries.", name);
    }
}
