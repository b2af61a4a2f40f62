namespace Rasterloom.Doom.Tests;

public class DemoWadTests
{
    [Fact]
    public void The_generator_gives_the_checked_in_file() =>
        Assert.True(
            DemoWad.Demo.Build().ToArray().SequenceEqual(File.ReadAllBytes(Repository.Path("samples", "demo.wad"))),
            "Run: dotnet run --project samples/DemoWad -- samples/demo.wad");
}
