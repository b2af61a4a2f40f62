global using static Rasterloom.Codecs.Tests.Refusals;

namespace Rasterloom.Codecs.Tests;

internal static class Refusals
{
    public static ImageFormatException Refusal(byte[] file, LoadOptions options = null) =>
        Assert.Throws<ImageFormatException>(() => ImageFile.LoadDocument(file, options));
}
