namespace Rasterloom.Codecs;

// The texts that EXIF has a tag for, which is where a JPEG keeps its author and copyright.
internal static partial class Exif
{
    private const int Ascii = 2;

    private static ReadOnlySpan<byte> EmptyBlock => "II*\0\b\0\0\0\0\0\0\0\0\0"u8;

    /// <summary>The block with that text in it, or null if it has no tag for the text or says something else.</summary>
    /// <remarks>The main directory is written anew at the end, so that every offset in the block stays true.</remarks>
    internal static ReadOnlyMemory<byte>? With(ReadOnlyMemory<byte> exif, KeyValuePair<string, string> entry)
    {
        int tag = entry.Key switch { "Software" => 305, "Author" => 315, "Copyright" => 33432, _ => 0 };
        ReadOnlySpan<byte> old = exif.IsEmpty ? EmptyBlock : exif.Span;
        long main = Read(old, 4, 4), link = ThumbnailLink(old);
        if (tag == 0 || old is not ([(byte)'I', (byte)'I', ..] or [(byte)'M', (byte)'M', ..]) || Read(old, link, 4) < 0)
            return null;
        byte[] text = [.. entry.ToUtf8(), 0];
        if (Find(old, main, tag) >= 0)
            return old.IndexOf(text) >= 0 ? exif : (ReadOnlyMemory<byte>?)null;

        long place = main + 2;
        while (place < link && Read(old, place, 2) < tag)
            place += EntryLength;
        byte[] before = [.. old, .. new byte[old.Length % 2], .. text, .. new byte[text.Length % 2]];
        byte[] block =
            [.. before, .. old[(int)main..(int)place], .. new byte[EntryLength], .. old[(int)place..(int)(link + 4)]];
        int added = before.Length + (int)(place - main);
        Write(block, 4, 4, (uint)before.Length);
        Write(block, before.Length, 2, (uint)Read(old, main, 2) + 1);
        Write(block, added, 2, (uint)tag);
        Write(block, added + 2, 2, Ascii);
        Write(block, added + 4, 4, (uint)text.Length);
        if (text.Length <= 4)
            text.CopyTo(block, added + 8);
        else
            Write(block, added + 8, 4, (uint)(old.Length + old.Length % 2));
        return block;
    }
}
