namespace Rasterloom.Codecs.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(new byte[] { 1, 2 })]
    [InlineData(new byte[0])]
    public void A_failure_leaves_the_old_file_and_no_draft(byte[] old)
    {
        var path = _folder.Write("file", old);
        Assert.Throws<TimeoutException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[10_000]);
            throw new TimeoutException();
        }));
        Assert.Equal(old, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    public void A_folder_or_a_missing_one_is_named()
    {
        Assert.Contains("it is a folder", Assert.Throws<IOException>(() => Write(_folder.Root)).Message);
        var lost = _folder.Path("no", "file");
        Assert.StartsWith(lost, Assert.Throws<DirectoryNotFoundException>(() => Write(lost)).Message);
    }

    [Fact]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void A_private_file_stays_private_and_a_link_does_not_lead_the_write_elsewhere()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes");

        var path = _folder.Write("private", [1]);
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        Write(File.CreateSymbolicLink(_folder.Path("link"), path).FullName);
        Write(File.CreateSymbolicLink(_folder.Path("broken"), _folder.Path("absent")).FullName);
        Assert.Equal([1], File.ReadAllBytes(path));
        Assert.False(File.Exists(_folder.Path("absent")));

        Write(path);
        Assert.Equal([7], File.ReadAllBytes(path));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
    }

    [Fact]
    public void A_named_pipe_is_written_to_and_not_replaced()
    {
        var path = _folder.Path("pipe");
        External.Run(Require.Tool("mkfifo"), path).Succeeded();
        using var pipe = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        Write(path);
        Assert.Equal(0, new FileInfo(path).Length);
        Assert.Equal(7, pipe.ReadByte());
    }

    private static void Write(string path) => AtomicFile.Write(path, stream => stream.WriteByte(7));
}
