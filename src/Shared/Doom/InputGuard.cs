namespace Rasterloom.Doom;

/// <summary>Keeps an output from taking the place of an input, or from becoming a part of one.</summary>
internal static class InputGuard
{
    /// <exception cref="IOException">The path leads, by whatever links, to or into one of the archives.</exception>
    internal static void Refuse(string output, WadStack stack)
    {
        foreach (Archive archive in stack.Archives)
        {
            bool isFolder = archive.Kind == ArchiveKind.Folder;
            if ((isFolder || File.Exists(archive.FileName)) && RealPath.LeadsInto(output, archive.FileName))
            {
                string cause = isFolder ? $"it would change the input {archive.FileName}" : "it is one of the inputs";
                throw new IOException($"{output}: cannot be written, because {cause}");
            }
        }
    }
}
