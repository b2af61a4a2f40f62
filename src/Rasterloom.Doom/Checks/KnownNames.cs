namespace Rasterloom.Doom;

/// <summary>The names that an engine takes on a side or a sector.</summary>
/// <param name="textures">The engine's textures.</param>
/// <param name="excusesDamage">Whether a name counts that damage, which is reported apart, may have cost.</param>
internal sealed class KnownNames(TextureSet textures, bool excusesDamage)
{
    private readonly WadStack _stack = textures.Stack;
    private readonly HashSet<string> _flats =
        [.. textures.Stack.GetLumps(LumpNamespace.Flats).Select(flat => flat.Name)];

    private bool IsModern => textures.Engine == Engine.Modern;

    /// <summary>Whether a side may have a name.</summary>
    /// <param name="name">The name on the side.</param>
    /// <param name="mayBeTint">Whether the line's special makes ports read a table or a colour there.</param>
    internal bool HasTexture(string name, bool mayBeTint = false) =>
        textures.Find(name) is not null || excusesDamage && textures.MayHaveLost(name)
        || IsModern && (name.Length == 0 || IsPortPicture(name) || mayBeTint && IsTint(name));

    internal bool HasFlat(string name) =>
        _flats.Contains(name) || IsModern && name.Length > 0 && HasTexture(name);

    // The ZDoom family lets flats and textures stand in for each other, and finds files by path or by eight letters.
    private bool IsPortPicture(string name) =>
        (_stack.Find(name, LumpNamespace.Flats) ?? _stack.Find(name, LumpNamespace.Textures)) is not null
        || textures.Find(name, LumpKind.Flat) is not null
        || name.AsSpan().ContainsAny('/', '.') && _stack.Find(name) is { Path: not null };

    // Ports have a TRANMAP and a WATERMAP of their own, and ZDoom reads colours in hexadecimal.
    private bool IsTint(string name) =>
        name is "TRANMAP" or "WATERMAP" || name.TrimStart('#').All(char.IsAsciiHexDigit)
        || (_stack.Find(name) ?? _stack.Find(name, LumpNamespace.Other)) is not null;
}
