namespace Rasterloom.Codecs.Tests;

public class ImageFormatExceptionTests
{
    [Fact]
    public void The_message_names_file_place_and_cause()
    {
        Assert.Equal("a.png, byte 28: cut", new ImageFormatException("a.png", 28, "cut").Message);
        Assert.Equal("a.gpl, line 3: no blue", ImageFormatException.AtLine("a.gpl", 3, "no blue").Message);
        Assert.Equal("a.png: empty", new ImageFormatException("a.png", null, "empty").Message);
    }
}
