using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>A line of a text lump.</summary>
internal readonly record struct ScriptLine(Lump Lump, int Number)
{
    internal ImageFormatException Error(string cause) => ImageFormatException.AtLine(Lump.Source, Number, cause);
}

/// <summary>Reads text lumps, and those that they include, entry by entry. A bad entry costs only itself.</summary>
internal abstract class ScriptReader(WadStack stack, List<ImageFormatException> errors, ScriptSyntax syntax)
{
    private const int MaxSize = 16 << 20;
    private const int MaxIncludeDepth = 16;
    private const int MaxErrors = 100;

    private readonly HashSet<Lump> _read = [];
    private readonly List<Lump> _open = [];

    internal List<Lump> WithByteOrderMark { get; } = [];

    /// <summary>A PK3 can have many of a name, such as <c>animdefs.txt</c> and <c>ANIMDEFS.doors.txt</c>.</summary>
    internal static bool IsNamed(Lump lump, string name) =>
        lump.Namespace == LumpNamespace.Global && LumpName.Shorten(lump.Name) == name
        && !MemberPaths.IsInnerArchive(lump);

    /// <exception cref="ImageFormatException">The lump is too large, or cannot be read.</exception>
    internal static string TextOf(Lump lump) => lump.Size <= MaxSize
        ? TextFile.Decode(lump.Read())
        : throw lump.Error($"it has {lump.Size} bytes, over the limit of {MaxSize} for a script");

    internal void Read(Lump lump)
    {
        if (!_read.Add(lump))
            return;

        _open.Add(lump);
        try
        {
            var tokens = new ScriptTokens(TextOf(lump), lump, syntax);
            if (lump.ReadStart(3) is [0xEF, 0xBB, 0xBF] or [0xFF, 0xFE, _] or [0xFE, 0xFF, _])
                WithByteOrderMark.Add(lump);
            ReadEntries(tokens);
            Finish(tokens);
        }
        catch (ImageFormatException error)
        {
            errors.Add(error);
        }

        _open.Remove(lump);
    }

    /// <summary>Takes at least one token.</summary>
    protected abstract void ReadEntry(ScriptTokens tokens);

    /// <summary>After an error.</summary>
    protected abstract void SkipToNextEntry(ScriptTokens tokens);

    /// <summary>After a lump's last entry.</summary>
    protected virtual void Finish(ScriptTokens tokens)
    {
    }

    /// <summary>Reads the lump whose name or path comes next.</summary>
    protected void Include(ScriptTokens tokens)
    {
        ScriptTokens.Token name = tokens.TakeValue("the name of a lump to include");
        Lump lump = FindIncluded(tokens.Lump.Archive, name.Text)
            ?? throw tokens.Error(name.Line, $"the included lump {name.Text} is missing");

        if (_open.Contains(lump))
            throw tokens.Error(name.Line, $"including {name.Text} makes a cycle");
        if (_open.Count == MaxIncludeDepth)
            throw tokens.Error(name.Line, $"includes are nested more than {MaxIncludeDepth} deep");
        Read(lump);
    }

    protected Lump? FindIncluded(Archive home, string name)
    {
        string path = name.Replace('\\', '/');
        return stack.Find(path, home) ?? stack.Find(path);
    }

    private void ReadEntries(ScriptTokens tokens)
    {
        for (int failures = 0; tokens.Next is { } next;)
        {
            if (failures == MaxErrors)
                throw tokens.Error(next.Line, $"the rest is not read, after {MaxErrors} errors");

            try
            {
                ReadEntry(tokens);
            }
            catch (ImageFormatException error)
            {
                failures++;
                errors.Add(error);
                SkipToNextEntry(tokens);
            }
        }
    }
}
