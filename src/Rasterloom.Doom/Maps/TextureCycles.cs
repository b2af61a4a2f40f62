using System.Buffers.Binary;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Which textures turn into which others: switches and animations, built in or from Boom's lumps.</summary>
internal sealed class TextureCycles
{
    private const int AnimationSize = 23, SwitchSize = 20, NameField = 9;

    private static readonly string[] BuiltInSwitches =
    [
        "BRCOM", "BRN1", "BRN2", "BRNGN", "BROWN", "COMM", "COMP", "DIRT", "EXIT", "GRAY", "GRAY1", "METAL", "PIPE",
        "SLAD", "STARG", "STON1", "STON2", "STONE", "STRTN", "BLUE", "CMT", "GARG", "GSTON", "HOT", "LION", "SATYR",
        "SKIN", "VINE", "WOOD", "PANEL", "ROCK", "MET2", "WDMET", "BRIK", "MOD1", "ZIM", "STON6", "TEK", "MARB",
        "SKULL",
    ];

    private static readonly (string First, string Last)[] BuiltInAnimations =
    [
        ("BLODGR1", "BLODGR4"), ("SLADRIP1", "SLADRIP3"), ("BLODRIP1", "BLODRIP4"), ("FIREWALA", "FIREWALL"),
        ("GSTFONT1", "GSTFONT3"), ("FIRELAV3", "FIRELAVA"), ("FIREMAG1", "FIREMAG3"), ("FIREBLU1", "FIREBLU2"),
        ("ROCKRED1", "ROCKRED3"), ("BFALL1", "BFALL4"), ("SFALL1", "SFALL4"), ("WFALL1", "WFALL4"),
        ("DBRAIN1", "DBRAIN4"),
    ];

    private readonly Dictionary<string, string> _switches = [];
    private readonly Dictionary<Texture, Texture[]> _frames = [];
    private readonly List<(Texture First, string Last)> _broken = [];

    /// <exception cref="ImageFormatException">ANIMATED or SWITCHES ends inside a record.</exception>
    internal TextureCycles(TextureSet textures)
    {
        IEnumerable<(string, string)> switches = textures.Stack.Find("SWITCHES") is { } switchLump
            ? ReadSwitches(switchLump)
            : BuiltInSwitches.Select(name => ("SW1" + name, "SW2" + name));
        foreach ((string off, string on) in switches)
        {
            _switches.TryAdd(off, on);
            _switches.TryAdd(on, off);
        }

        Lump? animated = textures.Stack.Find("ANIMATED");
        foreach ((string first, string last) in animated is null ? BuiltInAnimations : ReadAnimations(animated))
            AddAnimation(textures, first, last);
    }

    /// <summary>The animations whose last texture is missing, or does not come after the first.</summary>
    internal IReadOnlyList<(Texture First, string Last)> BrokenAnimations => _broken;

    /// <summary>The other state of a switch; null if the name is no switch.</summary>
    internal string? SwitchOf(string name) => _switches.GetValueOrDefault(name);

    /// <summary>Every frame of a texture's animation, or the texture alone.</summary>
    internal Texture[] FramesOf(Texture texture) => _frames.GetValueOrDefault(texture) ?? [texture];

    // An animation takes in whatever lies between its ends in the texture tables.
    private void AddAnimation(TextureSet textures, string firstName, string lastName)
    {
        if (textures.Find(firstName) is not { } first)
            return;
        if (textures.Find(lastName) is not { } last || last.Number <= first.Number)
        {
            _broken.Add((first, lastName));
            return;
        }

        Texture[] frames = [.. textures.Textures.Take(first.Number..(last.Number + 1))];
        foreach (Texture frame in frames)
            _frames[frame] = frames;
    }

    private static (string First, string Last)[] ReadAnimations(Lump lump)
    {
        const byte End = 255;
        byte[] bytes = lump.Read();
        List<(string, string)> animations = [];
        for (int at = 0; at < bytes.Length && bytes[at] != End; at += AnimationSize)
        {
            ReadOnlySpan<byte> record = Record(lump, bytes, at, AnimationSize);
            bool isTexture = (record[0] & 1) != 0;
            if (isTexture)
                animations.Add((Name(record[(1 + NameField)..]), Name(record[1..])));
        }

        return [.. animations];
    }

    private static List<(string Off, string On)> ReadSwitches(Lump lump)
    {
        byte[] bytes = lump.Read();
        List<(string, string)> switches = [];
        for (int at = 0; at < bytes.Length; at += SwitchSize)
        {
            ReadOnlySpan<byte> record = Record(lump, bytes, at, SwitchSize);
            if (BinaryPrimitives.ReadInt16LittleEndian(record[(2 * NameField)..]) == 0)
                break;
            switches.Add((Name(record), Name(record[NameField..])));
        }

        return switches;
    }

    private static ReadOnlySpan<byte> Record(Lump lump, byte[] bytes, int at, int size) =>
        at <= bytes.Length - size
            ? bytes.AsSpan(at, size)
            : throw new ImageFormatException(lump.Source, at, FormattableString.Invariant(
                $"a record needs {size} bytes, but the lump has only {bytes.Length - at} more"));

    private static string Name(ReadOnlySpan<byte> field) => LumpName.Decode(field[..8]);
}
