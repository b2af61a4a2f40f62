using System.Security.Cryptography;

namespace Rasterloom.Codecs.Tests;

/// <summary>The public suites, against hashes on which independent decoders agree.</summary>
public class SuiteTests
{
    [Theory]
    [InlineData("png/")]
    [InlineData("gif/")]
    [InlineData("bmp/")]
    [InlineData("pcx/")]
    [InlineData("tiff/")]
    public void Every_file_opens_with_the_agreed_size_colours_and_indices(string folder)
    {
        List<string> faults = [];
        foreach (var (path, row) in Files(folder))
        {
            var image = ImageFile.Load(path);
            if ($"{image.Width}x{image.Height}" != $"{row[1]}x{row[2]}")
                faults.Add($"{row[0]}: size");
            if (row[3] != "-" && Hash(image.Rgba()) != row[3])
                faults.Add($"{row[0]}: colours");
            if (row[4] != "-" && (image.ColorModel is not IndexColorModel || Hash(image.Samples<byte>()) != row[4]))
                faults.Add($"{row[0]}: indices");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("png/")]
    [InlineData("gif/")]
    [InlineData("bmp/")]
    [InlineData("pcx/")]
    [InlineData("tiff/")]
    public void Every_file_can_be_saved_in_its_own_format_without_loss(string folder)
    {
        foreach (var (path, row) in Files(folder).Where(file => file.Row[0] != "bmp/q/rgba32-1010102.bmp"))
        {
            var original = ImageFile.LoadDocument(path);
            var copy = ImageFile.LoadDocument(original.Encode(original.Format.Value));
            Assert.Equal(original.Frames.Count, copy.Frames.Count);
            foreach (var (before, after) in original.Frames.Zip(copy.Frames))
            {
                Assert.True(before.Image.Argb().SequenceEqual(after.Image.Argb()), $"{row[0]}: colours");
                Assert.Equal(
                    (before.Position, before.Delay, before.Disposal), (after.Position, after.Delay, after.Disposal));
                if (before.Image.ColorModel is not DirectColorModel)
                    Assert.True(before.Image.Samples<double>().SequenceEqual(after.Image.Samples<double>()), row[0]);
            }
        }
    }

    private static List<(string Path, string[] Row)> Files(string folder)
    {
        var root = Require.Shared("suites");
        var rows = File.ReadLines(Path.Combine(root, "expected.tsv"))
            .Where(line => line.StartsWith(folder, StringComparison.Ordinal))
            .Select(line => line.Split('\t'))
            .Select(row => (Path.Combine(root, row[0]), row))
            .ToList();
        Assert.NotEmpty(rows);
        return rows;
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
