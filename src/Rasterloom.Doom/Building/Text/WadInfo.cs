using System.Drawing;

namespace Rasterloom.Doom;

/// <summary>DeuTex's <c>wadinfo.txt</c>: sections in brackets, each with a line for every lump.</summary>
internal sealed class WadInfo
{
    private Section? _section;

    internal List<Section> Sections { get; } = [];

    internal static WadInfo Parse(string text, string source, Problems problems)
    {
        var info = new WadInfo();
        TextLine.ReadAll(text, source, problems, line =>
        {
            if (line.Words[0].StartsWith('['))
                info.ReadHeading(line);
            else
                info.ReadItem(line);
            return true;
        });
        return info;
    }

    private void ReadHeading(TextLine line)
    {
        string heading = string.Concat(line.Words).ToLowerInvariant();
        _section = new Section(heading.Trim('[', ']'), line.Place);
        if (!heading.EndsWith(']'))
            throw line.Error($"the heading {TextLine.Quote(heading)} does not end in ]");
        Sections.Add(_section);
    }

    private void ReadItem(TextLine line)
    {
        if (_section is null)
            throw line.Error($"{TextLine.Quote(line.Words[0])} comes before any section, such as [sprites]");

        string name = line.Name(0, "the lump's name");
        var item = new Item(name, line.Place) { File = name };
        for (int at = 1; at < line.Words.Count;)
            item = ReadPart(line, item, ref at);
        _section.Items.Add(item);
    }

    /// <summary>After the name come <c>= file</c>, two offsets and <c>*</c>, each if needed and in any order.</summary>
    private Item ReadPart(TextLine line, Item item, ref int at)
    {
        if (line.Words[at] is "=" or "*")
        {
            return line.Words[at++] == "="
                ? item with { File = line.Word(at++, "the file's name") }
                : item with { RepeatsPrevious = true };
        }

        if (item.Offset is not null)
            line.EndAt(at);
        return _section!.Name == TreeLayout.PortTextures
            ? item with { IsRaw = line.Short(at++, "the mode") > 0 }
            : item with { Offset = line.Offset(ref at) };
    }

    internal sealed record Section(string Name, Place Place)
    {
        internal List<Item> Items { get; } = [];
    }

    internal sealed record Item(string Name, Place Place)
    {
        /// <summary>The file's name in the section's folder, without its extension.</summary>
        internal required string File { get; init; }

        internal Point? Offset { get; init; }

        internal bool RepeatsPrevious { get; init; }

        /// <summary>Whether a texture for ports is stored as the file that it is.</summary>
        internal bool IsRaw { get; init; }
    }
}
