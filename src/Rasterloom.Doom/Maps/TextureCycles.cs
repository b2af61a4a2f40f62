using System.Buffers.Binary;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Which textures turn into which others: switches and animations, built in or from Boom's lumps.</summary>
internal sealed class TextureCycles
{
    private const int AnimationSize = 23, SwitchSize = 20, NameField = 9;

    /// <summary>Where the switches of the registered game, and of Doom II, start in the list.</summary>
    private const int SecondSet = 19, ThirdSet = 29;

    internal static readonly (string First, string Last)[] BuiltInFlatAnimations =
    [
        ("NUKAGE1", "NUKAGE3"), ("FWATER1", "FWATER4"), ("SWATER1", "SWATER4"), ("LAVA1", "LAVA4"),
        ("BLOOD1", "BLOOD3"), ("RROCK05", "RROCK08"), ("SLIME01", "SLIME04"), ("SLIME05", "SLIME08"),
        ("SLIME09", "SLIME12"),
    ];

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

    private readonly List<(string Off, string On, int Set)> _switchList = [];
    private readonly List<(string First, string Last)> _flatAnimations = [];
    private readonly Dictionary<string, string> _switches = [];
    private readonly Dictionary<Texture, Texture[]> _frames = [];
    private readonly List<(Texture First, string Last)> _broken = [];

    /// <summary>Of a damaged ANIMATED or SWITCHES, the records before the damage count.</summary>
    internal TextureCycles(TextureSet textures, Action<ImageFormatException> onDamage)
    {
        if (textures.Stack.Find("SWITCHES") is { } switches)
        {
            Try(() => ReadSwitches(switches));
        }
        else
        {
            foreach ((int i, string name) in BuiltInSwitches.Index())
                AddSwitch("SW1" + name, "SW2" + name, set: i < SecondSet ? 1 : i < ThirdSet ? 2 : 3);
        }

        if (textures.Stack.Find("ANIMATED") is { } animated)
        {
            Try(() => ReadAnimations(animated, textures));
        }
        else
        {
            _flatAnimations.AddRange(BuiltInFlatAnimations);
            foreach ((string first, string last) in BuiltInAnimations)
                AddAnimation(textures, first, last);
        }

        void Try(Action read)
        {
            try
            {
                read();
            }
            catch (ImageFormatException error)
            {
                onDamage(error);
            }
        }
    }

    /// <summary>Each switch, with the first game that loads it: 1 for shareware, 2 for Doom, 3 for Doom II.</summary>
    internal IReadOnlyList<(string Off, string On, int Set)> Switches => _switchList;

    internal IReadOnlyList<(string First, string Last)> FlatAnimations => _flatAnimations;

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

    private void AddSwitch(string off, string on, int set)
    {
        _switchList.Add((off, on, set));
        _switches.TryAdd(off, on);
        _switches.TryAdd(on, off);
    }

    private void ReadAnimations(Lump lump, TextureSet textures)
    {
        const byte End = 255;
        byte[] bytes = lump.Read();
        for (int at = 0; at < bytes.Length && bytes[at] != End; at += AnimationSize)
        {
            ReadOnlySpan<byte> record = Record(lump, bytes, at, AnimationSize);
            (string first, string last) = (Name(record[(1 + NameField)..]), Name(record[1..]));
            bool isTexture = (record[0] & 1) != 0;
            if (isTexture)
                AddAnimation(textures, first, last);
            else
                _flatAnimations.Add((first, last));
        }
    }

    private void ReadSwitches(Lump lump)
    {
        byte[] bytes = lump.Read();
        for (int at = 0; at < bytes.Length; at += SwitchSize)
        {
            ReadOnlySpan<byte> record = Record(lump, bytes, at, SwitchSize);
            int set = BinaryPrimitives.ReadInt16LittleEndian(record[(2 * NameField)..]);
            if (set == 0)
                break;
            AddSwitch(Name(record), Name(record[NameField..]), set);
        }
    }

    private static ReadOnlySpan<byte> Record(Lump lump, byte[] bytes, int at, int size) =>
        at <= bytes.Length - size
            ? bytes.AsSpan(at, size)
            : throw new ImageFormatException(lump.Source, at, FormattableString.Invariant(
                $"a record needs {size} bytes, but the lump has only {bytes.Length - at} more"));

    private static string Name(ReadOnlySpan<byte> field) => LumpName.Decode(field[..8]);
}
