using System.Diagnostics;
using Rasterloom.Codecs;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Doom;

/// <summary>The two forms of a texture table's records.</summary>
public enum TextureLayout
{
    /// <summary>Doom, Heretic and Hexen: 22 bytes, and 10 for each patch.</summary>
    Doom,

    /// <summary>Strife, which drops the spare fields: 18 bytes, and 6 for each patch.</summary>
    Strife,
}

/// <summary>The content of a TEXTURE1 or TEXTURE2 lump.</summary>
[DebuggerDisplay("TextureTable {Layout}, {Textures.Count} textures")]
public sealed class TextureTable
{
    /// <summary>Makes a table to be written, with the records in this order.</summary>
    /// <exception cref="ArgumentException">
    /// A definition is null or holds a null, or there is no such layout.
    /// </exception>
    public TextureTable(IEnumerable<TextureDefinition> textures, TextureLayout layout = TextureLayout.Doom)
    {
        ArgumentNullException.ThrowIfNull(textures);
        Textures = [.. textures];
        if (Textures.Any(texture => texture?.Name is null || texture.Patches?.All(p => p?.Name is not null) != true))
            throw new ArgumentException("A definition is null, or holds a null.", nameof(textures));

        Layout = Enum.IsDefined(layout)
            ? layout
            : throw new ArgumentOutOfRangeException(nameof(layout), layout, "There is no such layout.");
    }

    /// <summary>The form of the records. Reading tells it from the content.</summary>
    public TextureLayout Layout { get; }

    /// <summary>The records in stored order, repeated names included.</summary>
    public IReadOnlyList<TextureDefinition> Textures { get; }

    /// <summary>Reads a table whose patch numbers refer to <paramref name="patchNames"/>.</summary>
    /// <exception cref="ImageFormatException">A record is damaged, or uses a number that has no name.</exception>
    public static TextureTable Read(Lump lump, IReadOnlyList<string> patchNames)
    {
        ArgumentNullException.ThrowIfNull(lump);
        return Parse(lump.Read(), lump.Source, patchNames);
    }

    /// <summary>Reads a table's bytes. Errors call them <paramref name="fileName"/>.</summary>
    /// <exception cref="ImageFormatException">A record is damaged, or uses a number that has no name.</exception>
    public static TextureTable Parse(ReadOnlyMemory<byte> bytes, string fileName, IReadOnlyList<string> patchNames)
    {
        ListGuard.WithoutNulls(patchNames);
        return new TextureTableReader(bytes, fileName, patchNames).Read(error => throw error);
    }

    /// <summary>The bytes of the lump. What only TEXTURES can say, such as flips, is not stored.</summary>
    /// <param name="patchNames">The PNAMES that goes with the table. Names that it lacks are appended to it.</param>
    /// <exception cref="ArgumentException">
    /// A texture's name is not of up to 8 Latin-1 characters, or a size, place or count is outside -32768 to 32767. The
    /// names of patches are checked by <see cref="PatchNames.Encode"/>.
    /// </exception>
    /// <exception cref="NotSupportedException">A name must be appended, and the list cannot grow.</exception>
    public byte[] Encode(IList<string> patchNames)
    {
        ListGuard.WithoutNulls(patchNames);
        var numbers = new Dictionary<string, int>();
        for (int i = 0; i < patchNames.Count; i++)
            numbers.TryAdd(LumpName.Normalize(patchNames[i]), i);

        int at = 4 + 4 * Textures.Count;
        byte[] bytes = new byte[at + Textures.Sum(texture => RecordSize(Layout, texture.Patches.Count))];
        WriteInt32LittleEndian(bytes, Textures.Count);
        for (int i = 0; i < Textures.Count; i++)
        {
            WriteInt32LittleEndian(bytes.AsSpan(4 + 4 * i), at);
            WriteRecord(bytes.AsSpan(at), Textures[i], patch => NumberOf(patch, patchNames, numbers));
            at += RecordSize(Layout, Textures[i].Patches.Count);
        }

        return bytes;
    }

    /// <summary>The bytes of a record with so many patches, which is also where the next patch starts.</summary>
    internal static int RecordSize(TextureLayout layout, int patches) =>
        layout == TextureLayout.Doom ? 22 + 10 * patches : 18 + 6 * patches;

    private static int NumberOf(PatchPlacement patch, IList<string> names, Dictionary<string, int> numbers)
    {
        string name = LumpName.Normalize(patch.Name);
        if (patch.NameIndex >= 0 && patch.NameIndex < names.Count && LumpName.Normalize(names[patch.NameIndex]) == name)
            return patch.NameIndex;
        if (numbers.TryAdd(name, names.Count))
            names.Add(name);
        return numbers[name];
    }

    private void WriteRecord(Span<byte> record, TextureDefinition texture, Func<PatchPlacement, int> numberOf)
    {
        LumpName.Encode(texture.Name, record);
        WriteUInt32LittleEndian(record[8..], texture.Flags);
        Write(record[12..], texture.Width, "The width");
        Write(record[14..], texture.Height, "The height");
        if (Layout == TextureLayout.Doom)
            WriteUInt32LittleEndian(record[16..], texture.ColumnDirectory);
        Write(record[(RecordSize(Layout, 0) - 2)..], texture.Patches.Count, "The number of patches");

        for (int i = 0; i < texture.Patches.Count; i++)
        {
            PatchPlacement patch = texture.Patches[i];
            Span<byte> entry = record[RecordSize(Layout, i)..];
            Write(entry, patch.X, "A patch's x");
            Write(entry[2..], patch.Y, "A patch's y");
            Write(entry[4..], numberOf(patch), "A patch's number in PNAMES");
            if (Layout == TextureLayout.Doom)
            {
                WriteInt16LittleEndian(entry[6..], patch.StepDirection);
                WriteInt16LittleEndian(entry[8..], patch.Colormap);
            }
        }

        void Write(Span<byte> field, int value, string what) =>
            WriteInt16LittleEndian(field, LumpField.ToShort(value, $"{what} in texture {texture.Name}"));
    }
}
