using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>What an export wrote and what it could not, in an order that does not depend on the threads.</summary>
[DebuggerDisplay("ExportResult, {Files.Count} files, {Errors.Count} errors, {Warnings.Count} warnings")]
public sealed class ExportResult
{
    internal ExportResult(
        IReadOnlyList<ExportedFile> files, IReadOnlyList<ImageFormatException> errors, IReadOnlyList<string> warnings)
    {
        Files = files;
        Errors = errors;
        Warnings = warnings;
    }

    /// <summary>The PNGs that were written.</summary>
    public IReadOnlyList<ExportedFile> Files { get; }

    /// <summary>The lumps and definitions that are damaged or lack something, each once.</summary>
    public IReadOnlyList<ImageFormatException> Errors { get; }

    /// <summary>One line for each thing that was left out or drawn in part without being wrong.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>One PNG of an export.</summary>
[DebuggerDisplay("{Path,nq}")]
public sealed class ExportedFile
{
    internal ExportedFile(PictureKinds kind, string name, string path)
    {
        Kind = kind;
        Name = name;
        Path = path;
    }

    /// <summary>Exactly one kind.</summary>
    public PictureKinds Kind { get; }

    /// <summary>The name of the lump or texture.</summary>
    public string Name { get; }

    /// <summary>The file's path, starting with the folder as it was given.</summary>
    public string Path { get; }
}
