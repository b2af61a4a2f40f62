namespace Rasterloom.Doom;

// The drawers that parse posts: masked walls, sprites and patches.
public sealed partial class ColumnDrawer
{
    /// <summary>Draws a column of a two-sided middle wall: the engine's <c>R_DrawMaskedColumn</c>.</summary>
    /// <remarks>
    /// The posts are drawn once, neither repeated nor cut at the texture's height. A column without posts is Medusa.
    /// Under <see cref="OverrunPolicy.Vanilla"/> its bytes are parsed as posts up to the end of their block, and if
    /// the engine would go on from there, the whole column is reported as undefined. The policies that fill cover all
    /// of its rows, as the engine's streaks may.
    /// </remarks>
    /// <exception cref="ArgumentException">The light is neither empty nor 256 bytes.</exception>
    public void DrawMasked(in ScreenColumn at, TextureColumn column, ReadOnlySpan<byte> light = default)
    {
        ArgumentNullException.ThrowIfNull(column);
        light = Table(light);
        if (!TryClip(at, at.Top, at.Bottom, at.TextureMid, out Run whole))
            return;

        if (column.HasPosts)
        {
            ReadOnlySpan<byte> bytes = column.Bytes.Span;
            foreach (Post post in new PatchColumn(bytes, column.Address - Post.HeaderSize))
                DrawPost(at, bytes, column.X, post, light, translation: default);
        }
        else if (IsTiled(column))
        {
            if (TryPlace(at, 0, column.Texture.Height, out Run run))
                DrawChecked(run, BoundedTexels.Unpacked(column), light, Identity);
        }
        else if (Overrun != OverrunPolicy.Vanilla)
            DrawStored(whole, column, length: 0, light);
        else if (!DrawMedusa(at, column, light))
            _undefined?.Fill(whole.X, whole.Top, whole.Bottom, byte.MaxValue);
    }

    /// <summary>Draws column <paramref name="x"/> of a sprite. The patch's offsets play no part.</summary>
    /// <exception cref="ArgumentException">There is no such column, or the light is of a wrong size.</exception>
    public void DrawMasked(in ScreenColumn at, Patch patch, int x, ReadOnlySpan<byte> light = default)
    {
        ArgumentNullException.ThrowIfNull(patch);
        light = Table(light);

        foreach (Post post in patch.GetColumn(x))
            DrawPost(at, patch.Bytes.Span, x, post, light, translation: default);
    }

    /// <summary>
    /// Draws column <paramref name="x"/> of a sprite with its indices replaced before lighting, as for a player's
    /// colour (see <see cref="Translation"/>). Unlike the other drawers, this one does not wrap at 128 rows.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such column, or a table is of a wrong size.</exception>
    public void DrawTranslated(
        in ScreenColumn at, Patch patch, int x, ReadOnlySpan<byte> translation, ReadOnlySpan<byte> light = default)
    {
        ArgumentNullException.ThrowIfNull(patch);
        light = Table(light);
        translation = Table(translation);

        foreach (Post post in patch.GetColumn(x))
            DrawPost(at, patch.Bytes.Span, x, post, light, translation);
    }

    /// <summary>Draws a patch at its own size, as for a menu or the status bar: <c>V_DrawPatch</c>.</summary>
    /// <remarks>The patch's top left lands its offsets to the left of and above the point.</remarks>
    public void DrawPatch(Patch patch, int x, int y) => DrawPatch(patch, x, y, flipped: false);

    /// <summary>Draws a patch with its columns reversed, in the box that it would otherwise fill.</summary>
    /// <inheritdoc cref="DrawPatch(Patch, int, int)" path="/remarks"/>
    public void DrawPatchFlipped(Patch patch, int x, int y) => DrawPatch(patch, x, y, flipped: true);

    private void DrawPatch(Patch patch, int x, int y, bool flipped)
    {
        ArgumentNullException.ThrowIfNull(patch);

        long left = (long)x - patch.Offset.X, top = (long)y - patch.Offset.Y;
        for (long screenX = Math.Max(left, 0); screenX < Math.Min(left + patch.Width, _screen.Width); screenX++)
        {
            int column = (int)(screenX - left);
            foreach (Post post in patch.GetColumn(flipped ? patch.Width - 1 - column : column))
                CopyPost((int)screenX, top + post.Top, post.Pixels);
        }
    }

    private void CopyPost(int x, long top, ReadOnlySpan<byte> pixels)
    {
        long first = Math.Max(top, 0), last = Math.Min(top + pixels.Length, _screen.Height) - 1;
        if (last < first)
            return;

        Span<byte> column = _screen.Column(x, (int)first, (int)last);
        pixels = pixels[(int)(first - top)..];
        for (int row = 0; row <= last - first; row++)
            column[row * _screen.RowStride] = pixels[row];
    }

    private void DrawPost(
        in ScreenColumn at, ReadOnlySpan<byte> lump, int x, Post post, ReadOnlySpan<byte> light,
        ReadOnlySpan<byte> translation)
    {
        if (!TryPlace(at, post.Top, post.Pixels.Length, out Run run))
            return;

        bool plain = translation.IsEmpty;
        if (plain && run.ReadsBelow(post.Pixels.Length))
            DrawUnchecked(run, post.Pixels, light);
        else if (Overrun == OverrunPolicy.Tile)
            DrawChecked(run, new BoundedTexels(post.Pixels), light, Table(translation));
        else
        {
            var texels = new StoredTexels
            {
                Bytes = lump,
                Address = post.Offset,
                Length = post.Pixels.Length,
                RowMask = plain ? StoredTexels.Wrapped : StoredTexels.Unwrapped,
                X = x,
                Fill = _fill,
            };
            DrawChecked(run, texels, light, Table(translation));
        }
    }

    /// <summary>Draws bytes as the posts that they are not. False if undefined bytes steer the walk.</summary>
    private bool DrawMedusa(in ScreenColumn at, TextureColumn column, ReadOnlySpan<byte> light)
    {
        bool isDefined = true;
        int end = Math.Min(column.Bytes.Length - column.Address, TextureColumn.MaxBlockSize);
        for (int header = -Post.HeaderSize; header < end;)
        {
            isDefined &= column.TryRead(header, out byte top);
            if (top == Post.End)
                return isDefined;

            isDefined &= column.TryRead(header + 1, out byte length);
            if (TryPlace(at, top, length, out Run run))
                DrawChecked(run, Stored(column, column.Address + header + Post.HeaderSize, 0), light, Identity);
            header += length + Post.Overhead;
        }

        return false;
    }

    /// <summary>Finds the screen rows of a post. Its position may start just under 0, as in the engine.</summary>
    private bool TryPlace(in ScreenColumn at, int top, int length, out Run run)
    {
        long origin = ((long)CenterY << 16) - ((long)at.TextureMid * at.Scale >> 16);
        long start = origin + (long)at.Scale * top, end = start + (long)at.Scale * length;
        long first = (start + ScreenColumn.One - 1) >> 16, last = (end - 1) >> 16;
        return TryClip(at, first, last, at.TextureMid - ((long)top << 16), out run);
    }
}
