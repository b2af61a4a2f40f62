using System.Text.Json.Nodes;
using Rasterloom.Codecs;

namespace Rasterloom.Cli.Tests;

public sealed class ConvertJobTests : IDisposable
{
    private static readonly ImageMetadata Scanned = new() { Resolution = new Resolution(300, 200), Gamma = 1 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_steps_run_in_their_own_order()
    {
        Save("in.png", 3, [9, 10, 20, 9, 30, 40]);
        var raw = Run("convert in.png - --resize x4 --filter nearest --flip horizontal --rotate 90 --raw gray8 "
            + "--range 10,40 --crop 1,0,2,2");
        Assert.Equal([0, 0, 170, 170, 0, 0, 170, 170, 85, 85, 255, 255, 85, 85, 255, 255], raw.OutputBytes);
    }

    [Fact]
    public void Dropped_metadata_is_one_warning_which_strip_silences()
    {
        Save("in.png", 1, [200], Scanned);
        _folder.Write("p.hex", [.. "000000\nffffff\n"u8]);
        var warning = Assert.Single(Run("convert in.png out.gif --palette p.hex").Error.Trim().Split('\n'));
        Assert.All(["gamma", "resolution", "--strip"], part => Assert.Contains(part, warning));

        Assert.Equal("", Run("convert in.png out.jpg --strip --dpi 72,36 --quality 50").Error);
        Assert.Equal(new Resolution(72, 36), ImageFile.Identify(_folder.Path("out.jpg")).Metadata.Resolution);
    }

    [Fact]
    public void What_loading_changes_in_every_file_of_a_batch_is_one_line()
    {
        byte[] inks = [.. "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE CMYK\nENDHDR\n"u8, 0, 0, 0, 0];
        Array.ForEach(["a.pam", "b.pam", "c.pam"], name => _folder.Write(name, inks));
        Assert.Equal(
            "warning: a.pam and 2 more: the CMYK samples are converted to RGB",
            Run("convert a.pam b.pam c.pam out/").Error.Trim());
    }

    [Fact]
    public void An_image_that_a_folder_does_not_count_is_named()
    {
        Directory.CreateDirectory(_folder.Path("in"));
        Save("in/a.jfif", 1, [1]);
        Save("in/b.tif", 1, [1]);
        File.Move(_folder.Path("in/b.tif"), _folder.Path("in/b.gtiff"));
        _folder.Write("in/notes.txt", [.. "BMX tracks, to be scanned"u8]);
        var result = Run("convert in out");
        Assert.Equal(["a.png"], Directory.GetFiles(_folder.Path("out")).Select(Path.GetFileName));
        Assert.Contains("b.gtiff: left out", Assert.Single(result.Error.Trim().Split('\n')));
    }

    [Fact]
    public void An_offset_does_not_wipe_a_ROM_and_indices_do_not_merge_in_silence()
    {
        _folder.Write("rom.bin", [.. "NES"u8, 1, 3]);
        _folder.Write("two.hex", [.. "000000\nffffff\n"u8]);
        var read = Run("convert rom.bin t.png --raw indexed8 --size 2x1 --offset 3 --palette two.hex");
        Assert.Contains("its indices reach 3", read.Error);

        Tool.RunIn(_folder.Root, "convert t.png rom.bin --raw indexed8 --offset 3".Split(' ')).FailedWith("zeros");
        Assert.Equal([.. "NES"u8, 1, 3], File.ReadAllBytes(_folder.Path("rom.bin")));
        Run("convert t.png new.bin --raw indexed8 --offset 3");
        Run("convert t.png new.bin --raw indexed8 --offset 3");
    }

    [Fact]
    public void A_folder_is_joined_in_the_order_of_its_numbers_and_split_again()
    {
        Directory.CreateDirectory(_folder.Path("in"));
        Save("in/page10.png", 1, [10], Scanned);
        Save("in/page9.png", 1, [9], Scanned);
        _folder.Write("in/._page9.png", [0]);
        _folder.Write("in/notes.txt", [0]);
        Run("convert in all.tif --join");

        var split = Run("convert all.t?f out --split --format gif");
        Assert.Equal("Wrote 2 files to out.", split.Output.Trim());
        Assert.Contains("all-000.gif and 1 more: GIF cannot", Assert.Single(split.Error.Trim().Split('\n')));
        Assert.Equal(0xFF090909, ImageFile.Load(_folder.Path("out/all-000.gif")).GetArgb(0, 0));
        Assert.Equal(0xFF0A0A0A, ImageFile.Load(_folder.Path("out/all-001.gif")).GetArgb(0, 0));

        Tool.RunIn(_folder.Root, "convert", "all.tif", "out", "out", "--split", "--format", "gif")
            .FailedWith("a frame of all.tif would replace it");
    }

    [Fact]
    public void Several_inputs_give_one_palette_only_when_they_are_joined()
    {
        Save("a.png", 1, [0x11]);
        Save("b.png", 1, [0xEE]);
        Assert.Contains("add --join", Run("convert a.png b.png folder.hex --colors 2").Error);
        Run("convert a.png b.png all.hex --colors 2 --join");
        Assert.Equal(["111111", "eeeeee"], File.ReadAllLines(_folder.Path("all.hex")).Order());
    }

    [Fact]
    public void A_header_is_the_raw_bytes_as_C_whatever_its_name()
    {
        Save("in.png", 2, [7, 254]);
        Run("convert in.png 2x;-a.h --raw gray8");
        _folder.Write("main.c", [.. """
            #include "2x;-a.h"
            #include "2x;-a.h"
            int main(void) { return image_2x__a_data[1] - image_2x__a_data[0] - IMAGE_2X__A_WIDTH; }
            """u8]);
        var program = _folder.Path("main");
        External.Run(Require.Tool("cc"), "-Wall", "-Werror", "-o", program, program + ".c").Succeeded();
        Assert.Equal(254 - 7 - 2, External.Run(program).ExitCode);
    }

    [Fact]
    public void Info_goes_on_past_a_bad_file_and_shows_text_as_text()
    {
        Save("a.png", 2, [3, 200], Scanned with { Text = [new("Title", "one\n\e[2Jtwo")] });
        _folder.Write("bad.png", [1]);
        var text = Tool.RunIn(_folder.Root, "info", "bad.png", "a.png").FailedWith("bad.png").Output;
        Assert.All(["3 to 200", "300x200 dpi", @"Title: one\x0a\x1b[2Jtwo"], part => Assert.Contains(part, text));

        var json = JsonNode.Parse(Run("info a.png a.png --json").Output)[1];
        Assert.Equal("[[3,200]]", json["ranges"].ToJsonString());
        Assert.Equal((200, 1), ((int)json["resolution"]["y"], (int)json["gamma"]));
        Assert.Equal("one\n\e[2Jtwo", (string)json["text"][0]["value"]);
    }

    [Theory]
    [InlineData("out.png --fit cover", "--fit needs --resize")]
    [InlineData("out.png --resize 8x --fit pad", "needs both sides")]
    [InlineData("out.png --resize 0x4", "--resize takes WxH")]
    [InlineData("out.png --resize 99999x99999", "choose a smaller size")]
    [InlineData("out.png --range 5,5", "rising")]
    [InlineData("out.png --transparent-index 4 --colors 4", "give 0 to 3")]
    [InlineData("out.png --quality 80", "--quality is for JPEG")]
    [InlineData("out.png --split", "needs a folder")]
    [InlineData("out --split --join", "only one of")]
    [InlineData("out --split --frame 0", "only one of")]
    [InlineData("out.lmp", "--format doom-picture")]
    [InlineData("in.png --join", "one of the inputs")]
    [InlineData("out.h", "say which with --raw")]
    public void Flags_that_cannot_be_met_are_one_line_and_write_nothing(string arguments, string part)
    {
        Save("in.png", 1, [0]);
        Tool.RunIn(_folder.Root, ["convert", "in.png", .. arguments.Split(' ')]).FailedWith(part);
        Assert.Single(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Theory]
    [InlineData("photo.jpg out.pbm --resize 8x", "--gray --bits 1", "--gray --bits 1")]
    [InlineData("sheet.png out.gif --resize 50% --palette greens.hex", "--filter nearest", "--filter nearest")]
    [InlineData("sheet.png out.lmp", "--format doom-picture", "--format doom-picture --palette greens.hex")]
    [InlineData("heights.tif out.png --range auto --set-palette greens.hex", "fewer bits", "--bits 2")]
    public void What_a_refusal_advises_gets_the_file_written(string arguments, string advice, string added)
    {
        foreach (var input in Directory.GetFiles(Repository.Path("samples/inputs")))
            File.Copy(input, _folder.Path(Path.GetFileName(input)));
        Tool.RunIn(_folder.Root, $"convert {arguments}".Split(' ')).FailedWith(advice);
        Run($"convert {arguments} {added}");
    }

    private ProcessResult Run(string arguments) => Tool.RunIn(_folder.Root, arguments.Split(' ')).Succeeded();

    private void Save(string name, int width, int[] greys, ImageMetadata metadata = null)
    {
        var image = new RasterImage(ColorModel.Gray8, width, greys.Length / width);
        image.Raster.SetPixels<int>(0, 0, width, image.Height, greys);
        ImageFile.Save(new ImageDocument(image) { Metadata = metadata ?? ImageMetadata.Empty }, _folder.Path(name));
    }
}
