namespace Rasterloom;

/// <summary>Rows of three or four planes of bytes.</summary>
internal sealed class PlanarByteRows(Memory<byte>[] planes, int scanlineStride) : Rows<byte>(planes.Length)
{
    internal override void Read(int x, int y, Span<byte> values)
    {
        var at = new Place(y * scanlineStride + x, values.Length / planes.Length);
        if (planes.Length == 3)
            ThreePlanes.Interleave(Plane(0, at), Plane(1, at), Plane(2, at), values);
        else
            FourPlanes.Interleave(Plane(0, at), Plane(1, at), Plane(2, at), Plane(3, at), values);
    }

    internal override void Write(int x, int y, ReadOnlySpan<byte> values)
    {
        var at = new Place(y * scanlineStride + x, values.Length / planes.Length);
        if (planes.Length == 3)
            ThreePlanes.Split(values, Plane(0, at), Plane(1, at), Plane(2, at));
        else
            FourPlanes.Split(values, Plane(0, at), Plane(1, at), Plane(2, at), Plane(3, at));
    }

    private Span<byte> Plane(int band, Place at) => planes[band].Span.Slice(at.Start, at.Width);

    private readonly record struct Place(int Start, int Width);
}
