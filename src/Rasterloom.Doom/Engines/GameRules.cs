namespace Rasterloom.Doom;

/// <summary>A run of textures or flats that show in turn, built in or from ANIMATED.</summary>
/// <param name="Kind"><see cref="OfFlats"/>, <see cref="OfTextures"/>, or whatever other byte ANIMATED has.</param>
/// <param name="First">The first frame.</param>
/// <param name="Last">The last frame. Whatever the engine lists between the two is a frame as well.</param>
/// <param name="Tics">How long each frame shows, in 35ths of a second.</param>
internal sealed record Animation(int Kind, string First, string Last, int Tics)
{
    internal const int OfFlats = 0, OfTextures = 1;

    internal bool IsTexture => Kind != OfFlats;

    /// <summary>Some ports take such a speed as the order to distort the first frame instead.</summary>
    internal bool Swirls => Tics > ushort.MaxValue;
}

/// <summary>A switch, with the first edition that loads it: 1 for a demo, 2 for a whole game, 3 for Doom II.</summary>
internal sealed record SwitchPair(string Off, string On, int Set);

/// <summary>All that differs between the games.</summary>
internal sealed partial record GameRules
{
    internal required Game Game { get; init; }

    internal required IReadOnlyList<SwitchPair> Switches { get; init; }

    /// <summary>The last <see cref="SwitchPair.Set"/> that the edition loads.</summary>
    internal int SwitchSet { get; private init; } = 3;

    /// <summary>Whether a switch in the middle of a two-sided line changes on the back too.</summary>
    internal bool SwitchesBothSides { get; private init; }

    internal required IReadOnlyList<Animation> Animations { get; init; }

    /// <summary>The sliding doors, each of which has the frames 01 to 08.</summary>
    internal IReadOnlyList<string> Doors { get; private init; } = [];

    /// <summary>Whether the game's own engine reads an ANIMDEFS and a MAPINFO.</summary>
    internal bool HasOwnScripts { get; private init; }

    internal required IReadOnlyList<string> SkyFlats { get; init; }

    /// <summary>Every texture that <see cref="SkyOf"/> can give.</summary>
    internal required IReadOnlyList<string> Skies { get; init; }

    /// <summary>How many rows the engine reads of a sky; null if it draws a sky as it does a solid wall.</summary>
    internal int? SkyRows { get; private init; }

    /// <summary>The sky of a map for which no lump names one.</summary>
    internal required Func<string, string> SkyOf { get; init; }

    /// <summary>What a line does in a map of Doom's format, from its special and its tag.</summary>
    internal required Func<int, int, LineAction> Specials { get; init; }

    /// <summary>What a sector does by itself in such a map, from its special, its tag and whether it is shut.</summary>
    internal required Func<int, int, bool, Move?> Timers { get; init; }

    /// <summary>The sprites that the engine builds as it starts, where the base game does not tell.</summary>
    internal IReadOnlyList<string> Sprites { get; private init; } = [];

    /// <summary>The pictures that it draws on the screen, where the base game does not tell.</summary>
    internal IReadOnlyList<ScreenPlace> Graphics { get; private init; } = [];

    /// <summary>The further sprites that dsda-doom or Woof builds.</summary>
    internal IReadOnlyList<string> BoomSprites { get; private init; } = [];

    /// <summary>The further pictures that one of them loads.</summary>
    internal IReadOnlyList<ScreenPlace> BoomGraphics { get; private init; } = [];

    /// <summary>The groups of games that it belongs to in ZDoom, from the widest.</summary>
    internal required IReadOnlyList<string> Families { get; init; }

    /// <summary>The names in a PK3's <c>filter/</c> that fit. A later one wins over an earlier.</summary>
    internal IReadOnlyList<string> Filters { get; private init; } = [];

    internal static string[] FramesOfDoor(string door) => [.. "12345678".Select(frame => $"{door}0{frame}")];

    /// <summary>The rules for a stack's base game, which is told from its lumps unless it is given.</summary>
    internal static GameRules Of(WadStack stack, Game? game = null)
    {
        var edition = new Edition(stack);
        GameRules rules = (game ?? edition.Game) switch
        {
            Game.Doom => Doom,
            Game.Heretic => Heretic,
            Game.Hexen => Hexen,
            Game.Strife => Strife,
            _ => throw new ArgumentOutOfRangeException(nameof(game)),
        };
        return rules with
        {
            SwitchSet = edition.SwitchSet(rules.Game),
            Filters = [.. rules.Families.Select(family => "game-" + family), .. edition.Filters(rules.Game)],

            // A map for one game is often looked at over another, and no game has a plain flat of such a name.
            SkyFlats = game is null ? [.. Doom.SkyFlats, .. Hexen.SkyFlats, .. Strife.SkyFlats] : rules.SkyFlats,
        };
    }
}
