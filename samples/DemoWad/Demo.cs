using Rasterloom.Doom;

namespace DemoWad;

/// <summary>Puts the demo together with the library's writers.</summary>
internal static class Demo
{
    private static readonly TextureDefinition[] Textures =
    [
        // One patch each. No engine draws the first texture of a table, so the map does not use it.
        Texture("PLANKS", 64, 128, ("PLANKS", 0, 0)),
        Texture("BRICK", 64, 128, ("BRICK", 0, 0)),
        Texture("STONE", 64, 128, ("STONE", 0, 0)),
        Texture("TILES", 64, 64, ("TILES", 0, 0)),

        // Patches over patches.
        Texture("CHAPEL", 128, 128, ("STONE", 0, 0), ("STONE", 64, 0), ("WINDOW", 36, 14)),
        Texture("HALL", 128, 128, ("BRICK", 0, 0), ("BRICK", 64, 0), ("BANNER", 12, 14), ("BANNER", 76, 14)),
        Texture("GARDEN", 128, 128, ("STONE", 0, 0), ("STONE", 64, 0), ("IVY", 0, 0), ("IVY", 64, 0)),

        // See-through.
        Texture("GATE", 64, 128, ("GATE", 0, 0)),
        Texture("IVY", 64, 128, ("IVY", 0, 0)),
        Texture("IVYGATE", 64, 128, ("GATE", 0, 0), ("IVY", 0, 0)),
    ];

    internal static WadWriter Build()
    {
        var wad = new WadWriter();
        wad.Add("PLAYPAL", DemoPalette.Playpal());
        wad.Add("COLORMAP", DemoPalette.Colormap());
        DemoMap.AddTo(wad);

        var patchNames = new List<string>();
        wad.Add("TEXTURE1", new TextureTable(Textures).Encode(patchNames));
        wad.Add("PNAMES", PatchNames.Encode(patchNames));
        wad.Add("M_LOOM", Painter.Patch(Ornaments.TitleWidth, 27, Ornaments.Title));

        wad.Add("S_START");
        wad.Add("FLSKA0", Painter.Patch(32, 44, Ornaments.Flask, new() { Offset = new(16, 42) }));
        wad.Add("S_END");

        wad.Add("P_START");
        wad.Add("PLANKS", Painter.Patch(64, 128, Surfaces.Planks));
        wad.Add("BRICK", Painter.Patch(64, 128, Surfaces.Brick));
        wad.Add("STONE", Painter.Patch(64, 128, Surfaces.Stone));
        wad.Add("TILES", Painter.Patch(64, 64, Surfaces.Tiles));
        wad.Add("WINDOW", Painter.Patch(56, 96, Ornaments.Window));
        wad.Add("BANNER", Painter.Patch(40, 92, Ornaments.Banner));
        wad.Add("GATE", Painter.Patch(64, 128, Ornaments.Gate));
        wad.Add("IVY", Painter.Patch(64, 128, Ornaments.Ivy));
        wad.Add("P_END");

        wad.Add("F_START");
        wad.Add("COBBLES", Painter.Flat(Surfaces.Cobbles));
        wad.Add("PARQUET", Painter.Flat(Surfaces.Parquet));
        wad.Add("WATER", Painter.Flat(Surfaces.Water));
        wad.Add("F_END");
        return wad;
    }

    private static TextureDefinition Texture(string name, int width, int height, params (string, int, int)[] patches) =>
        new()
        {
            Name = name,
            Width = width,
            Height = height,
            Patches = [.. patches.Select(p => new PatchPlacement { Name = p.Item1, X = p.Item2, Y = p.Item3 })],
        };
}
