namespace Rasterloom.Doom;

/// <summary>PNAMES as text: a name on each line.</summary>
internal static class PatchNameText
{
    /// <summary>Marks a PWAD's own patch, so that one that is deleted is not taken for the base game's.</summary>
    private const string OwnMark = "in this tree";

    /// <summary>The names in order. Those that are marked as the tree's are also added to a set.</summary>
    internal static List<string> Parse(string text, string source, Problems problems, ISet<string> own)
    {
        var names = new List<string>();
        TextLine.ReadAll(text, source, problems, line =>
        {
            line.EndAt(1);
            names.Add(line.Name(0, "the patch's name"));
            if (line.Comment.Trim().Equals(OwnMark, StringComparison.OrdinalIgnoreCase))
                own.Add(names[^1]);
            return true;
        });
        return names;
    }

    internal static string Format(string comment, IEnumerable<string> names, Func<string, bool> isOwn) =>
        $"; {comment}\n" + string.Concat(names.Select(name =>
            isOwn(name) ? $"{NameText.Escape(name),-8} ; {OwnMark}\n" : NameText.Escape(name) + "\n"));
}
