namespace Rasterloom.Doom.Tests;

/// <summary>WADs with all that makes a round trip hard: odd and repeated names, odd posts, junk and damage.</summary>
internal sealed class RandomWad(int seed)
{
    private static readonly string[] HardNames =
    [
        "", "A", "a", "A~2", "VILE\\1", "VILE^1", "CON", "nul.x", "..", ".git", "A B", " ", "#", ";x", "\"", "*",
        "*A", "=", "A,B", "%41", "%00", "A/B", "C:", "\u00E9", "\u00C9", "\u00A0", "\n", "\u001A", "AB\0junk",
        "X.PNG", "X.KEPT", "X.BAK", "[A]", "PLAYPAL", "PNAMES", "TEXTURE1", "TEXTURES", "THINGS", "TEXTMAP", "ENDMAP",
        "AUTOPAGE", "S_START", "F_END", "P1_END",
    ];

    private readonly Random _random = new(seed);
    private readonly TestWad _wad = new(iwad: seed % 5 == 0);

    public byte[] Build()
    {
        if (Chance(0.7))
            _wad.Add("PLAYPAL", Chance(0.5) ? TestWad.PaletteBytes() : [.. Bytes(768).Select(b => (byte)(b & 0x80))]);
        for (var parts = _random.Next(9); parts > 0; parts--)
            Pick<Action>(AddLoose, AddLoose, AddNamespace, AddNamespace, AddMap, AddTable)();
        return _wad.ToBytes();
    }

    private void AddLoose() => _wad.Add(Name(), Content());

    private void AddNamespace()
    {
        var prefix = Pick("S", "SS", "P", "F", "FF", "TX");
        byte[] Fitting() => prefix[0] == 'F' ? Bytes(Pick(4, 4096, 4096, 4100, 4160)) : Picture();
        _wad.Between(prefix, Many(5, () => (Name(), Chance(0.8) ? Fitting() : Content())));
    }

    private void AddMap()
    {
        _wad.Add(Chance(0.5) ? "MAP01" : Name(), Bytes(Pick(0, 0, 5)));
        foreach (var part in Pick<string[]>(["THINGS", "LINEDEFS", "REJECT", "REJECT"], ["TEXTMAP", Name(), "ENDMAP"]))
            _wad.Add(part, Bytes(Pick(0, 14)));
    }

    private void AddTable()
    {
        var name = Pick("TEXTURE1", "TEXTURE2");
        var textures =
            Many(4, () => new TestTexture(Name(), Short(), Short(), Many(3, () => (Name(), Short(), Short()))));
        _ = Chance(0.8) ? _wad.Textures(name, textures) : _wad.StrifeTextures(name, textures);
        _wad.Change(name, Spoil).Change("PNAMES", bytes => Chance(0.2) ? null : Spoil(bytes));
    }

    private byte[] Content() => Pick<Func<byte[]>>(
        () => Bytes(_random.Next(13)),
        () => Bytes(Pick(4096, 64000, 320 * 158)),
        () => "text\r\nlines\n"u8.ToArray(),
        Picture)();

    private byte[] Picture()
    {
        var height = Pick(1, 9, 128, 200, 255, 300);
        var picture = Pick<Func<byte[]>>(
            () => TestPatch.Posts(height, [.. Enumerable.Range(0, 3).Select(_ => Many(4, Post))]),
            () => TestPatch.Of(20, 14, (x, y) => 20 * y + x < 256 ? 20 * y + x : TestPatch.Hole),
            () => TestPatch.Solid(2, Math.Min(height, 255), TestPatch.Pad),
            () => TestPatch.Of(3, 9, (_, _) => Chance(0.5) ? TestPatch.Pad : TestPatch.Hole))();
        return Spoil(picture.WithOffsets(Short(), Short()));
    }

    private (int, byte[]) Post() => (_random.Next(255), Bytes(Pick(0, 1, 7, 130)));

    private byte[] Spoil(byte[] bytes) => _random.Next(10) switch
    {
        0 => [.. bytes, .. Bytes(3)],
        1 => bytes[..^1],
        2 or 3 => bytes.With(_random.Next(4, Math.Max(5, bytes.Length)) % bytes.Length, Bytes(1)),
        _ => bytes,
    };

    private string Name() => Chance(0.6) ? Pick(HardNames) : new([.. Bytes(_random.Next(1, 9)).Select(b => (char)b)]);

    private int Short() => Pick(0, 64, -1, short.MinValue, short.MaxValue);

    private T[] Many<T>(int most, Func<T> make) => [.. Enumerable.Range(0, _random.Next(most + 1)).Select(_ => make())];

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private byte[] Bytes(int count)
    {
        var bytes = new byte[count];
        _random.NextBytes(bytes);
        return bytes;
    }
}
