using System.Globalization;

namespace Rasterloom.Doom;

// The four games. A switch is written OFF/ON, and an animation FIRST/LAST, with /TICS where those are not 8.
internal sealed partial record GameRules
{
    internal static readonly GameRules Doom = new()
    {
        Game = Game.Doom,
        Switches =
        [
            .. DoomSwitches(1, """
                BRCOM BRN1 BRN2 BRNGN BROWN COMM COMP DIRT EXIT GRAY GRAY1 METAL PIPE SLAD STARG STON1 STON2 STONE
                STRTN
                """),
            .. DoomSwitches(2, "BLUE CMT GARG GSTON HOT LION SATYR SKIN VINE WOOD"),
            .. DoomSwitches(3, "PANEL ROCK MET2 WDMET BRIK MOD1 ZIM STON6 TEK MARB SKULL"),
        ],
        Animations =
        [
            .. Ranges(Animation.OfFlats, """
                NUKAGE1/NUKAGE3 FWATER1/FWATER4 SWATER1/SWATER4 LAVA1/LAVA4 BLOOD1/BLOOD3 RROCK05/RROCK08
                SLIME01/SLIME04 SLIME05/SLIME08 SLIME09/SLIME12
                """),
            .. Ranges(Animation.OfTextures, """
                BLODGR1/BLODGR4 SLADRIP1/SLADRIP3 BLODRIP1/BLODRIP4 FIREWALA/FIREWALL GSTFONT1/GSTFONT3
                FIRELAV3/FIRELAVA FIREMAG1/FIREMAG3 FIREBLU1/FIREBLU2 ROCKRED1/ROCKRED3 BFALL1/BFALL4 SFALL1/SFALL4
                WFALL1/WFALL4 DBRAIN1/DBRAIN4
                """),
        ],
        SkyFlats = ["F_SKY1"],
        Skies = ["SKY1", "SKY2", "SKY3", "SKY4"],
        SkyOf = map => map is ['E', >= '1' and <= '4' and var episode, 'M', _]
            ? $"SKY{episode}"
            : MapNumber(map) switch { > 20 => "SKY3", > 11 => "SKY2", _ => "SKY1" },
        Specials = DoomSpecials.Action,
        Timers = DoomSpecials.Timer,
        Families = ["doomstrifechex", "doomchex", "doom"],
        Graphics = ScreenPlace.OfDoom,
        Sprites = Words("""
            AMMO APBX APLS ARM1 ARM2 BAL1 BAL2 BAL7 BAR1 BBRN BEXP BFE1 BFE2 BFGF BFGG BFS1 BFUG BKEY BLUD BON1 BON2
            BOS2 BOSF BOSS BPAK BROK BRS1 BSKU BSPI CAND CBRA CELL CELP CEYE CHGF CHGG CLIP COL1 COL2 COL3 COL4 COL5
            COL6 COLU CPOS CSAW CYBR ELEC FATB FATT FBXP FCAN FIRE FSKU GOR1 GOR2 GOR3 GOR4 GOR5 HDB1 HDB2 HDB3 HDB4
            HDB5 HDB6 HEAD IFOG KEEN LAUN MANF MEDI MEGA MGUN MISF MISG MISL PAIN PINS PINV PISF PISG PLAS PLAY PLSE
            PLSF PLSG PLSS PMAP POB1 POB2 POL1 POL2 POL3 POL4 POL5 POL6 POSS PSTR PUFF PUNG PVIS RKEY ROCK RSKU
            SARG SAWG SBOX SGN2 SHEL SHOT SHT2 SHTF SHTG SKEL SKUL SMBT SMGT SMIT SMRT SMT2 SOUL SPID SPOS SSWV STIM
            SUIT TBLU TFOG TGRN TLMP TLP2 TRE1 TRE2 TRED TROO VILE YKEY YSKU
            """),
        BoomSprites =
            [.. Words("BLD2 BON3 BON4 DOGS PLS1 PLS2 TNT1"), .. Enumerable.Range(0, 100).Select(n => $"SP{n:00}")],
        BoomGraphics = ScreenPlace.OfBoom,
    };

    internal static readonly GameRules Heretic = new()
    {
        Game = Game.Heretic,
        Switches = Pairs(1, "SW1OFF/SW1ON SW2OFF/SW2ON"),
        Animations =
        [
            .. Ranges(Animation.OfFlats, """
                FLTWAWA1/FLTWAWA3 FLTSLUD1/FLTSLUD3 FLTTELE1/FLTTELE4/6 FLTFLWW1/FLTFLWW3/9 FLTLAVA1/FLTLAVA4
                FLATHUH1/FLATHUH4
                """),
            .. Ranges(Animation.OfTextures, "LAVAFL1/LAVAFL3/6 WATRWAL1/WATRWAL3/4"),
        ],
        SkyFlats = ["F_SKY1"],
        Skies = ["SKY1", "SKY2", "SKY3"],
        SkyRows = 200,
        SkyOf = map => map switch { ['E', '2', ..] => "SKY2", ['E', '3' or '5', ..] => "SKY3", _ => "SKY1" },
        Specials = HereticSpecials.Action,
        Timers = HereticSpecials.Timer,
        Families = ["raven", "heretic"],
    };

    internal static readonly GameRules Hexen = Heretic with
    {
        Game = Game.Hexen,
        Switches =
        [
            .. Pairs(1, "SW_1_UP/SW_1_DN SW_2_UP/SW_2_DN SW52_OFF/SW52_ON"),
            .. Pairs(2, """
                VALVE1/VALVE2 SW51_OFF/SW51_ON SW53_UP/SW53_DN PUZZLE5/PUZZLE9 PUZZLE6/PUZZLE10 PUZZLE7/PUZZLE11
                PUZZLE8/PUZZLE12
                """),
        ],
        Animations = [],
        HasOwnScripts = true,
        SkyFlats = ["F_SKY"],
        Skies = ["SKY1"],
        SkyOf = _ => "SKY1",
        Families = ["raven", "hexen"],
    };

    internal static readonly GameRules Strife = new()
    {
        Game = Game.Strife,
        Switches =
        [
            .. Pairs(1, """
                GLASS01/GLASS02 GLASS03/GLASS04 GLASS05/GLASS06 GLASS07/GLASS08 GLASS17/GLASS18 GLASS19/GLASS20
                SWKNOB01/SWKNOB02 SWLITE01/SWLITE02 SWCHN01/SWCHN02 COMP01/COMP04B COMP05/COMP12B COMP09/COMP12B
                COMP12/COMP04B COMP13/COMP12B COMP17/COMP20B COMP21/COMP28B WALTEK09/WALTEKB1 WALTEK10/WALTEKB1
                WALTEK15/WALTEKB1 SWFORC01/SWFORC02 SWEXIT01/SWEXIT02 DORSBK01/DORSBK02 SWSLD01/SWSLD02
                DORWS04/DORWS05 SWIRON01/SWIRON02
                """),
            .. Pairs(2, """
                GLASS09/GLASS10 GLASS11/GLASS12 GLASS13/GLASS14 GLASS15/GLASS16 SWFORC03/SWFORC04 SWCIT01/SWCIT02
                SWTRMG01/SWTRMG04 SWMETL01/SWMETL02 SWWOOD01/SWWOOD02 SWTKBL01/SWTKBL02 AZWAL21/AZWAL22
                SWINDT01/SWINDT02 SWRUST01/SWRUST02 SWCHAP01/SWCHAP02 SWALIN01/SWALIN02 SWWALG01/SWWALG02
                SWWALG03/SWWALG04 SWTRAM01/SWTRAM02 SWTRAM03/SWTRAM04 SWORC01/SWORC02 SWBRIK01/SWBRIK02
                SWIRON03/SWIRON04 SWIRON05/SWIRON06 SWIRON07/SWIRON08 SWCARD01/SWCARD02 SWSIGN01/SWSIGN02
                SWLEV01/SWLEV02 SWLEV03/SWLEV04 SWLEV05/SWLEV06 SWBRN01/SWBRN02 SWPIP01/SWPIP02 SWPALM01/SWPALM02
                SWKNOB03/SWKNOB04 ALTSW01/ALTSW02 COMP25/COMP28B COMP29/COMP20B COMP33/COMP50 COMP42/COMP51
                GODSCRN1/GODSCRN2 ALIEN04/ALIEN05 CITADL04/CITADL05 SWITE03/SWITE04 SWTELP01/SWTELP02
                BRNSCN01/BRNSCN05
                """),
        ],
        Animations =
        [
            .. Ranges(Animation.OfFlats, """
                F_CONVY1/F_CONVY2/4 F_FAN1/F_FAN2/4 F_HWATR1/F_HWATR3/4 F_PWATR1/F_PWATR3/11 F_RDALN1/F_RDALN4/4
                F_SCANR1/F_SCANR4/4 F_SCANR5/F_SCANR8/4 F_TELE1/F_TELE2/4 F_WATR01/F_WATR03/8 P_VWATR1/F_VWATR3/4
                """),
            .. Ranges(Animation.OfTextures, """
                BRKGRY13/BRKGRY16/10 BRNSCN01/BRNSCN04/10 COMP01/COMP04/4 COMP05/COMP08/6 COMP09/COMP12/11
                COMP13/COMP16/12 COMP17/COMP20/12 COMP21/COMP24/12 COMP25/COMP28/12 COMP29/COMP32/12 COMP33/COMP37/12
                COMP38/COMP41/12 COMP42/COMP49/10 CONCRT09/CONCRT12/11 CONCRT22/CONCRT25/11 FAN01/FAN02/4
                FORCE01/FORCE04/4 FORCE05/FORCE08/4 SCAN01/SCAN04/4 SCAN05/SCAN08/4 SWTRMG01/SWTRMG03/4
                WALPMP01/WALPMP02/16 WALTEK16/WALTEK17/8
                """),
        ],
        Doors = Words("SIGLDR DORSTN DORQTR DORCRG DORCHN DORIRS DORALN"),
        SwitchesBothSides = true,
        SkyFlats = ["F_SKY001"],
        Skies = ["SKYMNT01", "SKYMNT02"],
        SkyOf = map => MapNumber(map) is >= 9 and <= 31 ? "SKYMNT01" : "SKYMNT02",
        Specials = StrifeSpecials.Action,
        Timers = StrifeSpecials.Timer,
        Families = ["doomstrifechex", "strife"],
    };

    private static int? MapNumber(string map) =>
        map is ['M', 'A', 'P', .. var digits] && int.TryParse(digits, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<SwitchPair> DoomSwitches(int set, string names) =>
        Words(names).Select(name => new SwitchPair("SW1" + name, "SW2" + name, set));

    private static SwitchPair[] Pairs(int set, string pairs) =>
        [.. Words(pairs).Select(pair => pair.Split('/')).Select(pair => new SwitchPair(pair[0], pair[1], set))];

    private static IEnumerable<Animation> Ranges(int kind, string ranges) =>
        from range in Words(ranges)
        let parts = range.Split('/')
        let tics = parts.Length > 2 ? int.Parse(parts[2], CultureInfo.InvariantCulture) : 8
        select new Animation(kind, parts[0], parts[1], tics);
}
