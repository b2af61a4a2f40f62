using CsCheck;
using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public class WadTests
{
    // 12 bytes of header, 5 of data, and two entries from byte 17.
    private static readonly byte[] TwoLumps = new TestWad().Add("ONE", [1, 2]).Add("TWO", [3, 4, 5]).ToBytes();

    [Fact]
    public void A_file_gives_its_lumps_in_order()
    {
        using var temp = new TempFolder();
        using var wad = Archive.Open(temp.Write("a.wad", TwoLumps));

        Assert.Equal(ArchiveKind.Pwad, wad.Kind);
        Assert.Equal([("ONE", 12L, 2), ("TWO", 14L, 3)], wad.Lumps.Select(l => (l.Name, l.Offset.Value, l.Size)));
        Assert.Equal([3, 4, 5], wad.Find("two").Read());
    }

    [Fact]
    public void Opening_a_file_reads_only_its_directory()
    {
        using var temp = new TempFolder();
        var path = new TestWad().Add("BIG", new byte[4 << 20]).Save(temp.Path("a.wad"));

        var before = GC.GetAllocatedBytesForCurrentThread();
        using var wad = Archive.Open(path);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 18);
    }

    [Fact]
    public void A_name_ends_at_its_first_nul_and_ignores_case()
    {
        var lump = new TestWad().Add("wall\0xyz", [1]).Open().Lumps[0];

        Assert.Equal("WALL", lump.Name);
        Assert.Equal("wall\0xyz"u8, lump.RawName);
    }

    [Theory]
    [InlineData(0, "a.wad, byte 0: the file is empty")]
    [InlineData(7, "a.wad, byte 7: the file ends inside its 12-byte header")]
    [InlineData(48, "a.wad, byte 8: the directory of 2 lumps ends at byte 49, but the file has only 48 bytes")]
    public void A_cut_file_is_refused_with_place_and_cause(int length, string message) =>
        Assert.Equal(message, Refusal(TwoLumps[..length]));

    [Theory]
    [InlineData(0, 0x474E5089, "no WAD or PK3")]
    [InlineData(4, -1, "claims -1 lumps")]
    [InlineData(4, int.MaxValue, "claims 2147483647 lumps")]
    [InlineData(8, -16, "starts at byte -16")]
    [InlineData(8, int.MaxValue, "ends at byte 2147483679")]
    public void An_impossible_header_is_refused(int offset, int value, string cause) =>
        Assert.Contains(cause, Refusal(TwoLumps.With(offset, TestWad.Ints(value))));

    [Theory]
    [InlineData(12, 38)]
    [InlineData(-1, 2)]
    [InlineData(12, -2)]
    [InlineData(int.MaxValue, int.MaxValue)]
    public void A_lump_outside_the_file_fails_alone(int offset, int size)
    {
        var wad = Archive.Open(TwoLumps.With(17, TestWad.Ints(offset, size)), "a.wad");

        Assert.Equal(
            $"a.wad:ONE: its directory entry, at byte 17 of the file, claims {size} bytes from byte {offset}, " +
            "but the file has 49 bytes",
            Assert.Throws<ImageFormatException>(wad.Lumps[0].Read).Message);
        Assert.Equal([3, 4, 5], wad.Lumps[1].Read());
    }

    [Fact]
    public void An_empty_lump_may_have_any_offset() =>
        Assert.Empty(Archive.Open(TwoLumps.With(17, TestWad.Ints(-7, 0)), "a.wad").Lumps[0].Read());

    [Fact]
    public void The_writer_gives_header_lumps_and_directory() =>
        Gen.Select(Gen.Bool, Gen.Select(Gen.String[Gen.Char["AZ09\\[_"], 0, 8], Gen.Byte.Array[0, 9]).Array[0, 6])
            .Sample((iwad, lumps) =>
            {
                var (writer, expected) = (new WadWriter { IsIwad = iwad }, new TestWad(iwad));
                foreach (var (name, data) in lumps)
                {
                    writer.Add(name.ToLowerInvariant(), data);
                    expected.Add(name, data);
                }

                Assert.Equal(expected.ToBytes(), writer.ToArray());
            }, seed: "000000000001");

    [Theory]
    [InlineData("NINECHARS")]
    [InlineData("A\0B")]
    [InlineData("Ж")]
    public void The_writer_refuses_a_name_that_it_cannot_store(string name) =>
        Assert.Throws<ArgumentException>(() => new WadWriter().Add(name));

    private static string Refusal(byte[] wad) =>
        Assert.Throws<ImageFormatException>(() => Archive.Open(wad, "a.wad")).Message;
}
