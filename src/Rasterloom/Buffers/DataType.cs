namespace Rasterloom;

/// <summary>The type of the elements in a <see cref="DataBuffer"/>.</summary>
public enum DataType
{
    /// <summary>Unsigned, 8 bits: <see cref="byte"/>.</summary>
    Byte,

    /// <summary>Unsigned, 16 bits: <see cref="ushort"/>.</summary>
    UShort,

    /// <summary>Signed, 16 bits: <see cref="short"/>.</summary>
    Short,

    /// <summary>
    /// Signed, 32 bits: <see cref="int"/>. Packed pixels and colour components use its bits unsigned.
    /// </summary>
    Int,

    /// <summary>IEEE 754, 32 bits: <see cref="float"/>.</summary>
    Float,

    /// <summary>IEEE 754, 64 bits: <see cref="double"/>.</summary>
    Double,
}
