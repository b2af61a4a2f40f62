namespace Rasterloom;

/// <summary>Writes a file beside its target and renames it into place, so a failure leaves what was there.</summary>
internal static class AtomicFile
{
    internal static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(path);
        string folder = target.DirectoryName ?? target.FullName;
        if (!target.Exists && Directory.Exists(target.FullName))
            throw new IOException($"{path}: cannot be written, because it is a folder");
        if (!target.Exists && !Directory.Exists(folder))
            throw new DirectoryNotFoundException($"{path}: cannot be written, because its folder does not exist");

        ExplainRefusals(path, () =>
        {
            if (!TryFill(target, write))
                Replace(target, Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp"), write);
        });
    }

    /// <summary>Runs a write to a draft, so that a refusal names the cause and the file that the user knows.</summary>
    internal static void ExplainRefusals(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException && IsHeldOpen(path))
        {
            throw new IOException($"{path}: cannot be written, because another program has it open", exception);
        }
        catch (IOException exception) when (CauseOf(exception) is { } cause)
        {
            throw new IOException($"{path}: cannot be written, because {cause}", exception);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new UnauthorizedAccessException($"{path}: cannot be written, because access is denied", exception);
        }
        catch (ArgumentOutOfRangeException exception) when (exception.ParamName == "value")
        {
            // That is how .NET reports the system's limit on the size of a file.
            throw new IOException($"{path}: cannot be written, because it is larger than a file may be", exception);
        }
    }

    /// <summary>Makes a folder for outputs, or the draft that is to become it. A refusal names the folder.</summary>
    internal static void CreateFolder(string path, string? draft = null)
    {
        if (File.Exists(path))
            throw new IOException($"{path}: cannot be made a folder, because it is a file");

        try
        {
            Directory.CreateDirectory(draft ?? path);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: the folder cannot be made ({refusal.Message.TrimEnd('.')})", refusal);
        }
    }

    // The codes are Windows's errors, and elsewhere errno.
    private static string? CauseOf(IOException exception) => (uint)exception.HResult switch
    {
        _ when exception is PathTooLongException => "its name is too long",
        0x8007007B => "its name is too long, or has one of < > : \" | ? *",
        0x80070070 or 28 => "the disk is full",
        _ => null,
    };

    // Windows refuses to replace an open file, and calls that a lack of rights.
    private static bool IsHeldOpen(string path)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        try
        {
            if (OperatingSystem.IsWindows())
                File.OpenHandle(path, share: FileShare.None).Dispose();
            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return exception.HResult == SharingViolation;
        }
    }

    private static bool IsLink(FileInfo file) => (file.Attributes & FileAttributes.ReparsePoint) != 0;

    // A pipe or a device must be written to, not replaced. It looks like an empty file, which has nothing to lose.
    private static bool TryFill(FileInfo target, Action<Stream> write)
    {
        if (!target.Exists || (target.Length > 0 && !IsLink(target)))
            return false;
        using FileStream? stream = OpenExisting(target);
        if (stream is null or { CanSeek: true, Length: > 0 })
            return false;

        using var whole = new MemoryStream();
        write(whole);
        whole.WriteTo(stream);
        return true;
    }

    private static FileStream? OpenExisting(FileInfo target)
    {
        try
        {
            return target.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            // A link that leads nowhere is replaced like any other.
            return null;
        }
    }

    private static void Replace(FileInfo target, string draft, Action<Stream> write)
    {
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                if (!OperatingSystem.IsWindows() && target.Exists && !IsLink(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                write(stream);
            }

            File.Move(draft, target.FullName, overwrite: true);
        }
        catch when (File.Exists(draft))
        {
            File.Delete(draft);
            throw;
        }
    }
}
