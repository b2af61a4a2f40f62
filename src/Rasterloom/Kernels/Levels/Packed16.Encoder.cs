using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Rasterloom;

internal sealed partial class Packed16
{
    /// <summary>
    /// Encodes pixels of up to four bytes, whose blue, green, red and alpha stand at <paramref name="places"/>. A
    /// negative place is a missing alpha.
    /// </summary>
    internal sealed class Encoder(Packed16 format, int stride, int[] places)
    {
        // Two fields of a pixel at a time, one in each half of an int.
        private readonly Pair _even = new(stride, places[0], format._blue, places[2], format._red);
        private readonly Pair _odd = new(stride, places[1], format._green, places[3], format._alpha);

        /// <summary>Fills a row, with unused bits 0. The source is apart, and may end at the last byte used.</summary>
        [MethodImpl(Kernel.Hot)]
        internal void Row(ReadOnlySpan<byte> source, Span<ushort> pixels)
        {
            // A lane of four pixels is loaded as 16 bytes.
            nint step = stride, x = 0;
            nint last = Math.Min(pixels.Length, (source.Length - (16 - 4 * step)) / step) - Vector<ushort>.Count;
            if (Simd.IsSupported && last >= 0)
            {
                (Pair even, Pair odd, var low) = (_even, _odd, new Vector<int>(0xFFFF));
                var missingAlpha = new Vector<ushort>((ushort)(places[3] < 0 ? format._alpha.Encode(255) : 0));
                ref byte input = ref MemoryMarshal.GetReference(source);
                ref ushort output = ref MemoryMarshal.GetReference(pixels);
                for (; ; x = Math.Min(x + Vector<ushort>.Count, last))
                {
                    Vector<byte> a = Simd.LoadLanes(ref Unsafe.Add(ref input, x * step), 8 * step);
                    Vector<byte> b = Simd.LoadLanes(ref Unsafe.Add(ref input, (x + 4) * step), 8 * step);
                    Vector<int> first = even.Fields(a) + odd.Fields(a), second = even.Fields(b) + odd.Fields(b);
                    (Simd.Pack(first & low, second & low) | missingAlpha).StoreUnsafe(ref output, (nuint)x);
                    if (x == last)
                        break;
                }

                x += Vector<ushort>.Count;
            }

            for (int i = (int)x; i < pixels.Length; i++)
            {
                ReadOnlySpan<byte> pixel = source[(i * stride)..];
                pixels[i] = format.EncodePixel(
                    Argb.Of(
                        places[3] < 0 ? 255 : pixel[places[3]], pixel[places[2]], pixel[places[1]], pixel[places[0]]));
            }
        }
    }

    /// <summary>Encodes a row of opaque greys into another of equal length, apart from it.</summary>
    internal void EncodeGrays(ReadOnlySpan<byte> grays, Span<ushort> pixels) =>
        RowKernel.Run(new GrayEncoding(this), grays, pixels);

    private readonly struct GrayEncoding(Packed16 format) : IRowKernel<byte, ushort>
    {
        private readonly Lone _red = new(format._red), _green = new(format._green), _blue = new(format._blue);
        private readonly Vector<ushort> _alpha = new((ushort)format._alpha.Encode(255));

        public static int Step => Vector<byte>.Count;

        public ushort Scalar(byte value) => format.EncodePixel(Argb.Of(255, value, value, value));

        [MethodImpl(Kernel.Inline)]
        public void Vectors(ref byte source, ref ushort destination)
        {
            Vector.Widen(Vector.LoadUnsafe(ref source), out Vector<ushort> low, out Vector<ushort> high);
            Pixels(low).StoreUnsafe(ref destination);
            Pixels(high).StoreUnsafe(ref destination, (nuint)Vector<ushort>.Count);
        }

        [MethodImpl(Kernel.Inline)]
        private Vector<ushort> Pixels(Vector<ushort> grays) =>
            _red.Field(grays) | _green.Field(grays) | _blue.Field(grays) | _alpha;
    }

    private readonly struct Lone(Field field)
    {
        private readonly Vector<ushort> _share = new((ushort)field.Share), _unit = new((ushort)(1 << field.Shift));

        [MethodImpl(Kernel.Inline)]
        internal Vector<ushort> Field(Vector<ushort> levels) => Simd.MultiplyRounded(levels, _share) * _unit;
    }

    private readonly struct Pair(int stride, int lowPlace, Field low, int highPlace, Field high)
    {
        private readonly Vector<byte> _picks = Simd.InEveryLane((
            Vector128.Create(lowPlace | (highPlace < 0 ? Simd.Nothing : highPlace) << 16 | unchecked((int)0x8000_8000))
            + Vector128<int>.Indices * (stride * 0x1_0001)).AsByte());

        private readonly Vector<ushort> _shares = (Vector<ushort>)new Vector<int>(high.Share << 16 | low.Share);
        private readonly Vector<short> _units = (Vector<short>)new Vector<int>(1 << 16 << high.Shift | 1 << low.Shift);

        [MethodImpl(Kernel.Inline)]
        internal Vector<int> Fields(Vector<byte> pixels) => Simd.MultiplyAddPairs(
            (Vector<short>)Simd.MultiplyRounded((Vector<ushort>)Simd.Shuffle(pixels, _picks), _shares), _units);
    }
}
