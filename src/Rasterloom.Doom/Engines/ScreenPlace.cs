using System.IO.Enumeration;

namespace Rasterloom.Doom;

/// <summary>A picture that the original engine draws at its own size, and a point at which it does.</summary>
/// <param name="Pattern">The names, with <c>?</c> for any character.</param>
/// <param name="X">The point, from the screen's left; negative where it varies.</param>
/// <param name="Y">The point, from the screen's top.</param>
/// <param name="Top">The first row of the screen that the picture may cover.</param>
internal readonly record struct ScreenPlace(string Pattern, int X = -1, int Y = -1, int Top = 0)
{
    private const int StatusBar = 168;

    internal static readonly ScreenPlace[] OfDoom =
    [
        .. At(0, 0, "TITLEPIC CREDIT HELP HELP1 HELP2 INTERPIC BOSSBACK VICTORY2 ENDPIC WIMAP?"),
        .. At(94, 2, "M_DOOM"),
        .. At(96, 14, "M_NEWG"),
        .. At(54, 38, "M_SKILL M_EPISOD"),
        .. At(108, 15, "M_OPTTTL"),
        .. At(60, 38, "M_SVOL"),
        .. At(97, 64, "M_NGAME M_OPTION M_LOADG M_SAVEG M_QUITG"),
        .. At(48, 63, "M_EPI1 M_EPI2 M_EPI3 M_JKILL M_ROUGH M_HURT M_ULTRA M_NMARE"),
        .. At(0, StatusBar, "STBAR"),
        .. At(104, StatusBar, "STARMS"),
        .. At(143, StatusBar, "STFB?"),
        .. At(143, StatusBar, "STFST?? STFTL?0 STFTR?0 STFOUCH? STFEVL? STFKILL? STFGOD0 STFDEAD0", StatusBar),
        .. At(239, 171, "STKEYS0 STKEYS3", StatusBar),
        .. At(239, 181, "STKEYS1 STKEYS4", StatusBar),
        .. At(239, 191, "STKEYS2 STKEYS5", StatusBar),
        .. At(221, 171, "STTNUM? STTPRCNT"),

        // Room for three such zeros is cleared to the left of the ammunition's end.
        new("STTNUM0") { MostWidth = 44 / 3 },
        .. At(288, 191, "STYSNUM?"),
        .. At(111, 172, "STGNUM?", StatusBar),
        .. At(-1, -1, "M_SKULL? M_PAUSE STCFN0?? STTMINUS CWILV?? WILV?? WINUM? AMMNUM?"),
    ];

    internal static readonly ScreenPlace[] OfBoom =
        [.. At(-1, -1, "STKEYS6 STKEYS7 STKEYS8 BOXUL BOXUC BOXUR BOXCL BOXCC BOXCR BOXLL BOXLC BOXLR")];

    internal int? MostWidth { get; private init; }

    internal bool IsKnown => X >= 0;

    internal bool Matches(string name) =>
        name.Length == Pattern.Length && FileSystemName.MatchesSimpleExpression(Pattern, name);

    private static IEnumerable<ScreenPlace> At(int x, int y, string patterns, int top = 0) =>
        patterns.Split(' ').Select(pattern => new ScreenPlace(pattern, x, y, top));
}
