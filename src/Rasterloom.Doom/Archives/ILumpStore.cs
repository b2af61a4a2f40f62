namespace Rasterloom.Doom;

/// <summary>Fetches the bytes of an archive's lumps, for any number of threads.</summary>
internal interface ILumpStore : IDisposable
{
    /// <summary>Fills <paramref name="start"/> with the first bytes of a lump that is at least so long.</summary>
    void Read(Lump lump, Span<byte> start);
}
