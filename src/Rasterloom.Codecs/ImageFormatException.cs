using System.Globalization;

namespace Rasterloom.Codecs;

/// <summary>A file is damaged, of a kind that cannot be read, or past a limit.</summary>
/// <remarks>
/// The message is one line with file, place and cause:
/// <c>mod.wad:WALL03, byte 28: column 5 starts at byte 9000, but the lump has only 812 bytes</c>.
/// </remarks>
public sealed class ImageFormatException : Exception
{
    /// <summary>Reports a fault at a byte of a binary file, or in the file as a whole if the offset is null.</summary>
    public ImageFormatException(string fileName, long? offset, string cause, Exception? innerException = null)
        : this(fileName, offset, line: null, cause, innerException)
    {
    }

    private ImageFormatException(string fileName, long? offset, int? line, string cause, Exception? innerException)
        : base($"{fileName}{Place(offset, line)}: {cause}", innerException)
    {
        FileName = fileName;
        Offset = offset;
        Line = line;
        Cause = cause;
    }

    /// <summary>The path or name of the input; for a member of an archive, <c>archive:member</c>.</summary>
    public string FileName { get; }

    /// <summary>Where the fault is in a binary file, counted from the start of <see cref="FileName"/>.</summary>
    public long? Offset { get; }

    /// <summary>Where the fault is in a text file, counted from 1.</summary>
    public int? Line { get; }

    /// <summary>What is wrong, without the file and the place.</summary>
    public string Cause { get; }

    /// <summary>Reports a fault on a line of a text file, counted from 1.</summary>
    public static ImageFormatException AtLine(string fileName, int line, string cause) =>
        new(fileName, offset: null, line, cause, innerException: null);

    private static string Place(long? offset, int? line) =>
        offset is not null ? string.Create(CultureInfo.InvariantCulture, $", byte {offset}")
        : line is not null ? string.Create(CultureInfo.InvariantCulture, $", line {line}")
        : "";
}
