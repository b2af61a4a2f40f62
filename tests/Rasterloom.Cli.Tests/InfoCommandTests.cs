using System.Drawing;
using System.Text.Json.Nodes;
using Rasterloom.Codecs;

namespace Rasterloom.Cli.Tests;

public sealed class InfoCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public InfoCommandTests()
    {
        var sprite =
            new RasterImage(new IndexColorModel(4, [0xFFFF0000, 0xFF00FF00, 0xFFFF0000, 0x000000FF, 0xFF123456]), 4, 1);
        sprite.Raster.SetPixels<int>(0, 0, 4, 1, [0, 2, 3, 3]);
        ImageFile.Save(new ImageDocument(sprite) { Offset = new Point(2, -1) }, _folder.Path("sprite.png"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Text_names_every_fact_and_has_no_colour_codes_when_redirected() => Assert.Equal(
        """
        sprite.png
          format        PNG
          size          4x1
          layout        packed, 1 band of byte
          colour model  indexed, 4 bits
          transparency  bitmask, index 3
          offset        2,-1
          frames        1
          palette       5 entries
          used          3: 0, 2-3
          unused        2: 1, 4
          repeated      1: 0=2

        """,
        Tool.RunIn(_folder.Root, "info", "sprite.png").Succeeded().Output,
        ignoreLineEndingDifferences: true);

    [Fact]
    public void Json_has_every_field()
    {
        var expected = JsonNode.Parse("""
            {
              "file": "sprite.png", "format": "png", "width": 4, "height": 1,
              "layout": "packed", "dataType": "byte", "bands": 1, "sampleBits": [4],
              "colorModel": "indexed", "transparency": "bitmask", "premultiplied": false,
              "offset": [2, -1], "loopCount": null,
              "frames": [{
                "x": 0, "y": 0, "width": 4, "height": 1, "delayMs": 0, "disposal": "unspecified", "blend": "over",
                "resolution": null
              }],
              "palette": {
                "size": 5, "transparentIndex": 3,
                "colors": ["#ff0000ff", "#00ff00ff", "#ff0000ff", "#0000ff00", "#123456ff"],
                "pixelCounts": [1, 0, 1, 2, 0], "used": [0, 2, 3], "unused": [1, 4], "repeated": [[0, 2]]
              },
              "ranges": [[0, 3]], "resolution": null, "iccProfile": null, "gamma": null, "exif": null,
              "geoReference": null, "noData": null, "description": null, "text": [], "blocks": []
            }
            """);
        var actual = JsonNode.Parse(Tool.RunIn(_folder.Root, "info", "sprite.png", "--json").Succeeded().Output);
        Assert.Equal(expected.ToJsonString(), actual.ToJsonString());
    }

    [Fact]
    public void LibTiff_says_nothing_about_a_tag_that_it_does_not_know()
    {
        var planes = Raster.CreateBandedRaster(DataType.Float, 2, 2, 3);
        ImageFile.Save(
            new RasterImage(new ComponentColorModel(ColorSpace.Rgb, DataType.Float), planes), _folder.Path("a.tif"),
            new SaveOptions { CompressionLevel = 0 });
        var file = File.ReadAllBytes(_folder.Path("a.tif"));
        file[file.AsSpan().IndexOf((byte[])[3, 1, 3, 0, 1, 0, 0, 0]) + 1] = 0xF0; // Compression, whose default is none.
        _folder.Write("a.tif", file);

        var result = Tool.RunIn(_folder.Root, "info", "a.tif").Succeeded();
        Assert.Equal("", result.Error);
        Assert.Contains("banded, 3 bands of float", result.Output);
    }

    [Theory]
    [InlineData(60_000, 0, "more than the limit")]
    [InlineData(16_000, 0, "the file is cut")]
    [InlineData(16_384, 1, "not enough memory")]
    public void A_tiny_file_with_a_huge_header_is_refused_under_a_small_heap(int side, int compression, string cause)
    {
        // The pixels are one end-of-bitmap marker: too few if uncompressed, but a whole blank image in RLE8.
        int[] fields = [60, 0, 58, 40, side, side, 0x0008_0001, compression, 2, 0, 0, 1, 0, 0];
        var path = _folder.Write("huge.bmp", [.. "BM"u8, .. fields.SelectMany(BitConverter.GetBytes), 0, 1]);
        var start = Tool.Start("", "info", path);
        start.Environment["DOTNET_GCHeapHardLimit"] = "10000000"; // Hexadecimal: 256 MiB.
        External.Run(start).FailedWith("huge.bmp", cause);
    }
}
