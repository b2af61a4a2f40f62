namespace Rasterloom.Doom;

/// <summary>PNAMES as text: a name on each line.</summary>
internal static class PatchNameText
{
    internal static List<string> Parse(string text, string source, Problems problems)
    {
        var names = new List<string>();
        TextLine.ReadAll(text, source, problems, line =>
        {
            line.EndAt(1);
            names.Add(line.Name(0, "the patch's name"));
            return true;
        });
        return names;
    }

    internal static string Format(string comment, IEnumerable<string> names) =>
        $"; {comment}\n{string.Concat(names.Select(name => NameText.Escape(name) + "\n"))}";
}
