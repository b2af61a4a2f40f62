using System.Text;
using System.Text.RegularExpressions;

namespace Rasterloom.Doom.Tests;

public sealed class TreeTextTests : IDisposable
{
    private readonly Workshop _shop = new();

    public void Dispose() => _shop.Dispose();

    public static TheoryData<string> Forms =>
        ["bom", "utf16", "utf16be", "crlf", "cr", "tabs", "comments", "upper", "lower"];

    internal static byte[] Resave(string text, string form) => form switch
    {
        "bom" => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        "utf16" => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace("\n", "\r\n"))],
        "utf16be" => Encoding.BigEndianUnicode.GetBytes(text),
        _ => Encoding.UTF8.GetBytes(form switch
        {
            "crlf" => text.Replace("\n", "\r\n"),
            "cr" => text.Replace('\n', '\r').TrimEnd(),
            "tabs" => Regex.Replace(text, " +|^", "\t", RegexOptions.Multiline),
            "comments" => "\n; \"caf\u00E9\n" + text.Replace("\n", "# why\n\n  ; a line\n"),
            "upper" => text.ToUpperInvariant(),
            _ => text.ToLowerInvariant(),
        }),
    };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Text_files_open_the_same_however_they_are_saved(string form)
    {
        var wad = Workshop.Game().Add("odd#1", "x").Change("TEXTURE1", table => table.With(24, [0xAB]).With(44, [1]));
        _shop.Unpack(wad);

        foreach (var path in _shop.Files.Where(path => path.EndsWith(".txt", StringComparison.Ordinal)))
            _shop.Write(path, Resave(File.ReadAllText(_shop.Path(path)), form));

        Assert.Equal(StoredLump.ReadAll(wad.ToBytes()), _shop.Pack());
    }

    [Theory]
    [InlineData("rasterloom-tree 2\nnews of all kinds",
        ", line 1: this tree has version 2, and this release reads up to version 1;")]
    [InlineData("# note\nrasterloom-tree one", ", line 2: the version is 'one', not a whole number from 1 up")]
    [InlineData("my files\nmore",
        ", line 1: a manifest starts with 'rasterloom-tree 1'; if this file is something else, rename it")]
    [InlineData("\n", ": it is empty, where 'rasterloom-tree 1' should stand")]
    public void A_manifest_that_is_not_known_is_refused_with_one_line(string text, string error)
    {
        _shop.Write("manifest.txt", text);

        Assert.StartsWith("manifest.txt" + error, Assert.Single(_shop.Errors()));
    }

    [Fact]
    public void Every_faulty_line_of_a_manifest_is_named()
    {
        (string Line, string Error)[] lines =
        [
            ("type zwad", "the type can be pwad or iwad, not 'zwad'"),
            ("type pwad", "there can be only one 'type', and line 2 has it"),
            ("<<<<<<< HEAD", "a lump is empty, lump, picture, flat, textures or pnames, not '<<<<<<<'"),
            ("empty NINECHARS", "the name 'NINECHARS' has 9 characters, but a WAD has room for 8"),
            ("empty \u0416", "the name '\u0416' has a character that a WAD cannot hold"),
            ("empty \e[0m", "the name '\e[0m' has a control character"),
            ("lump A", "the lump's file is missing"),
            ("lump A gone.lmp", "the file gone.lmp does not exist"),
            ("lump A \"open", "a quotation mark is not closed"),
            ("lump A my file.lmp", "'lump' has no option 'file.lmp'; a path with blanks needs quotes"),
            ("picture A a.png offset=1", "the top offset is missing"),
            ("picture A a.png offset=1,32768", "the top offset is '32768', not a whole number from -32768 to 32767"),
            ("picture A a.png posts=long", "posts can be split or whole, not 'long'"),
            ("empty A name-bytes=41", "name-bytes is '41', not 16 hexadecimal digits"),
        ];
        _shop.Write("manifest.txt", "rasterloom-tree 1\n" + string.Join('\n', lines.Select(line => line.Line)));

        Assert.Equal(lines.Select((line, i) => $"manifest.txt, line {i + 2}: {line.Error}"), _shop.Errors());
    }

    [Fact]
    public void Every_faulty_line_of_a_table_is_named()
    {
        _shop.Write("textures/texture2.txt",
            "* WOOD 0 0\nA 8\n*WOOD 0 0\nB 8 8 8\nC 8 8 ;flags=0xG\n* LONGPATCH 0 0\n* WOOD 0.5 0\n*");

        Assert.Equal(
            new[]
            {
                "1: the patch WOOD comes before any texture",
                "2: the texture's height is missing",
                "4: the line should end before '8'",
                "5: the flags are 'G', not up to 8 hexadecimal digits",
                "6: the name 'LONGPATCH' has 9 characters, but a WAD has room for 8",
                "7: the patch's x is '0.5', not a whole number from -32768 to 32767",
                "8: the patch's name is missing",
            }.Select(error => "textures/texture2.txt, line " + error),
            _shop.Errors(Workshop.Game()));
    }

    [Fact]
    public void A_table_that_was_emptied_gets_a_warning()
    {
        _shop.Unpack(Workshop.Game());

        _shop.Write("textures/texture2.txt", "");
        _shop.Pack();

        Assert.Equal(["textures/texture2.txt: the file is empty, so it defines no textures"], _shop.Warnings());
    }

    [Fact]
    public void A_file_that_is_all_faults_is_given_up()
    {
        _shop.Write("textures/texture1.txt", string.Concat(Enumerable.Repeat("no table\n", 5000)));

        Assert.Equal(
            "textures/texture1.txt, line 1001: reading stops after 1000 errors", _shop.Errors(Workshop.Game())[^1]);
    }
}
