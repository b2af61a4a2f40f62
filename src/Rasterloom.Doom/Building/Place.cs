using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>What a message is about: a line of a text file, or a file as a whole.</summary>
internal sealed record Place(string File, int? Line = null)
{
    internal ImageFormatException Error(string cause) =>
        Line is { } line ? ImageFormatException.AtLine(File, line, cause) : new(File, offset: null, cause);

    public override string ToString() => Line is null ? File : $"{File}, line {Line}";
}
