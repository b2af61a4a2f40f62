using System.Buffers;

namespace Rasterloom.Doom;

/// <summary>Reads <c>manifest.txt</c>.</summary>
internal sealed class ManifestParser
{
    private readonly Manifest _manifest = new();
    private readonly Dictionary<string, Place> _settings = [];

    /// <summary>The lines that are sound; null if the text is no manifest of a version that is known.</summary>
    internal static Manifest? Parse(string text, string source, Problems problems)
    {
        var parser = new ManifestParser();
        bool? isKnown = null;
        TextLine.ReadAll(text, source, problems, line =>
        {
            line.Words.RemoveAll(word => word == "=");
            if (isKnown is null)
                isKnown = problems.Try(() => ReadVersion(line));
            else
                parser.Read(line);
            return isKnown.Value;
        });

        if (isKnown is null)
            problems.Add(new Place(source).Error($"it is empty, where '{Manifest.Signature} 1' should stand"));
        return isKnown == true ? parser._manifest : null;
    }

    private static void ReadVersion(TextLine line)
    {
        if (line.Keyword(0, "the signature") != Manifest.Signature)
        {
            throw line.Error(
                $"a manifest starts with '{Manifest.Signature} 1'; if this file is something else, rename it");
        }

        if (!TextLine.IsNumber(line.Word(1, "the version"), out int version) || version < 1)
            throw line.Error($"the version is {TextLine.Quote(line.Words[1])}, not a whole number from 1 up");
        if (version > Manifest.Version)
        {
            throw line.Error(
                $"this tree has version {version}, and this release reads up to version {Manifest.Version}; " +
                "pack it with a newer Rasterloom");
        }

        line.EndAt(2);
    }

    private void Read(TextLine line)
    {
        string keyword = line.Keyword(0, "the kind of lump");
        if (keyword is "type" or "palette" or "base-pnames" or "pnames" && !_settings.TryAdd(keyword, line.Place))
            throw line.Error($"there can be only one '{keyword}', and line {_settings[keyword].Line} has it");

        switch (keyword)
        {
            case "type":
                _manifest.IsIwad = IsSecondChoice(line, 1, "the type", "pwad", "iwad");
                line.EndAt(2);
                break;
            case "palette":
                _manifest.Palette = ReadFileSetting(line);
                break;
            case "base-pnames":
                _manifest.BaseNames = ReadFileSetting(line);
                break;
            default:
                _manifest.Entries.Add(ReadEntry(line, KindOf(keyword, line)));
                break;
        }
    }

    private static EntryKind KindOf(string keyword, TextLine line) => keyword switch
    {
        "empty" => EntryKind.Empty,
        "lump" => EntryKind.Lump,
        "picture" => EntryKind.Picture,
        "flat" => EntryKind.Flat,
        "textures" => EntryKind.Textures,
        "pnames" => EntryKind.Pnames,
        _ => throw line.Error(
            $"a lump is empty, lump, picture, flat, textures or pnames, not {TextLine.Quote(line.Words[0])}"),
    };

    private static TreeEntry ReadFileSetting(TextLine line)
    {
        line.EndAt(2);
        return new TreeEntry(EntryKind.Lump, "", line.Place) { Path = line.Word(1, "the file") };
    }

    private static TreeEntry ReadEntry(TextLine line, EntryKind kind)
    {
        bool hasFile = kind != EntryKind.Empty;
        var entry = new TreeEntry(kind, line.Name(1, "the lump's name"), line.Place)
        {
            Path = hasFile ? line.Word(2, "the lump's file") : null,
        };
        for (int at = hasFile ? 3 : 2; at < line.Words.Count;)
            entry = ReadOption(line, entry, ref at);
        return entry;
    }

    private static TreeEntry ReadOption(TextLine line, TreeEntry entry, ref int at) =>
        (line.Keyword(at++, "an option"), entry.Kind) switch
        {
            ("offset", EntryKind.Picture) => entry with { Offset = line.Offset(ref at) },
            ("posts", EntryKind.Picture) =>
                entry with { WholePosts = IsSecondChoice(line, at++, "posts", "split", "whole") },
            ("layout", EntryKind.Textures) => entry with
            {
                Layout = IsSecondChoice(line, at++, "the layout", "doom", "strife") ? TextureLayout.Strife : default,
            },
            ("kept", not (EntryKind.Empty or EntryKind.Lump)) =>
                entry with { KeptPath = line.Word(at++, "the kept file") },
            ("name-bytes", _) => entry with { NameBytes = ReadNameBytes(line, at++) },
            _ => throw line.Error(
                $"'{line.Keyword(0, "")}' has no option {TextLine.Quote(line.Words[at - 1])}; " +
                "a path with blanks needs quotes"),
        };

    private static bool IsSecondChoice(TextLine line, int index, string what, string first, string second)
    {
        string word = line.Keyword(index, $"the value of {what}");
        return word == first || word == second
            ? word == second
            : throw line.Error($"{what} can be {first} or {second}, not {TextLine.Quote(line.Words[index])}");
    }

    private static byte[] ReadNameBytes(TextLine line, int index)
    {
        string digits = line.Word(index, "the value of name-bytes");
        byte[] bytes = new byte[LumpName.Length];
        OperationStatus status = Convert.FromHexString(digits, bytes, out _, out int count);
        return status == OperationStatus.Done && count == bytes.Length
            ? bytes
            : throw line.Error($"name-bytes is {TextLine.Quote(digits)}, not 16 hexadecimal digits");
    }
}
