namespace Rasterloom.Doom;

// The drawer of spectres, which smears what is already on the screen.
public sealed partial class ColumnDrawer
{
    /// <summary>For each pixel in turn, whether it is taken from the row below (+) or above (-).</summary>
    private static ReadOnlySpan<byte> FuzzSigns => "+-+-++-++-+++-+++----+--++++-+-++--++----++++-++-+"u8;

    /// <summary>
    /// The place, from 0 to 49, in the fuzz drawer's cycle of signs. It carries over between columns and frames.
    /// </summary>
    public int FuzzPosition { get; set => field = Wrap.Into(value, FuzzSigns.Length); }

    /// <summary>Replaces each pixel by a shade of the one above or below it: <c>R_DrawFuzzColumn</c>.</summary>
    /// <remarks>
    /// It draws screen column <paramref name="x"/> from row <paramref name="top"/> to row <paramref name="bottom"/>,
    /// inclusive, but leaves the screen's first and last rows alone. The engine's shade is COLORMAP row 6.
    /// </remarks>
    /// <exception cref="ArgumentException">The shade is neither empty nor 256 bytes.</exception>
    public void DrawFuzz(int x, int top, int bottom, ReadOnlySpan<byte> shade)
    {
        shade = Table(shade);
        top = Math.Max(top, 1);
        bottom = Math.Min(bottom, _screen.Height - 2);
        if (bottom < top || (uint)x >= (uint)_screen.Width)
            return;

        Span<byte> pixels = _screen.Column(x, top - 1, bottom + 1);
        int stride = _screen.RowStride, position = FuzzPosition;
        for (int row = 1; row <= bottom - top + 1; row++)
        {
            int neighbour = FuzzSigns[position] == '+' ? row + 1 : row - 1;
            pixels[row * stride] = shade[pixels[neighbour * stride]];
            position = position + 1 == FuzzSigns.Length ? 0 : position + 1;
        }

        FuzzPosition = position;
    }

    /// <summary>Draws fuzz wherever the posts of column <paramref name="x"/> of a sprite would land.</summary>
    /// <exception cref="ArgumentException">There is no such column, or the shade is of a wrong size.</exception>
    public void DrawFuzz(in ScreenColumn at, Patch patch, int x, ReadOnlySpan<byte> shade)
    {
        ArgumentNullException.ThrowIfNull(patch);
        shade = Table(shade);

        foreach (Post post in patch.GetColumn(x))
        {
            if (TryPlace(at, post.Top, post.Pixels.Length, out Run run))
                DrawFuzz(run.X, run.Top, run.Bottom, shade);
        }
    }
}
