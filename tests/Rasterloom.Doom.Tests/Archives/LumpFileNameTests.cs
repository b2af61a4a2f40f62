using CsCheck;

namespace Rasterloom.Doom.Tests;

public class LumpFileNameTests
{
    [Theory]
    [InlineData("STARTAN3", "startan3")]
    [InlineData("VILE\\1", "vile^1")]
    [InlineData("VILE^1", "vile%5e1")]
    [InlineData("VILE[1", "vile[1")]
    [InlineData("../X", "%2e.%2fx")]
    [InlineData("..", "%2e%2e")]
    [InlineData("C:X", "c%3ax")]
    [InlineData("CON", "%43on")]
    [InlineData("NUL .X", "%4eul .x")]
    [InlineData("COM1", "%43om1")]
    [InlineData("COMP1", "comp1")]
    [InlineData("A ", "a%20")]
    [InlineData("\e[2J", "%1b[2j")]
    [InlineData("É", "%c3%89")]
    [InlineData("", "%00")]
    public void A_name_gives_a_safe_file_name(string name, string stem)
    {
        Assert.Equal(stem, LumpFileName.FromName(name));
        Assert.Equal(name, LumpFileName.ToName(stem));
    }

    [Fact]
    public void Any_name_comes_back_from_a_file_system_that_folds_case() =>
        Gen.Byte.Array[8].Sample(bytes =>
        {
            var name = LumpName.Decode(bytes);
            var stem = LumpFileName.FromName(name);

            Assert.Matches("""^[^\x00-\x1f\x7f-\uffff/\\:*?"<>|A-Z]+$""", stem);
            Assert.Equal(name, LumpFileName.ToName(stem.ToUpperInvariant()));
        }, seed: "000000000001", iter: 2000);
}
