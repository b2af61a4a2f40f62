using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>What a message is about: a line of a text file, or a file as a whole.</summary>
internal sealed record Place(string File, int? Line = null)
{
    internal ImageFormatException Error(string cause) =>
        Line is { } line ? ImageFormatException.AtLine(File, line, cause) : new(File, offset: null, cause);

    /// <summary>The error for a file that would give what another file, or a line of a list, gives already.</summary>
    internal ImageFormatException SecondFile(string name, Place first) => Error(
        $"there are two files for one name: {name} also comes from {first}"
        + (first.Line is null ? "" : $"; delete {File} to keep that one"));

    public override string ToString() => Line is null ? File : $"{File}, line {Line}";
}
