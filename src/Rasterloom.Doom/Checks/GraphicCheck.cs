using System.Drawing;

namespace Rasterloom.Doom;

/// <summary>Finds the menu, status bar and screen pictures that the engine cannot draw.</summary>
/// <remarks>A fault is an error if the engine asks for the name, as the game or a lump of the mod tells.</remarks>
internal sealed class GraphicCheck(Survey survey)
{
    private static readonly Rectangle Screen = new(0, 0, 320, 200);

    private readonly WadStack _stack = survey.Stack;
    private readonly LumpCatalog _catalog = survey.Textures.Catalog;

    private readonly ScreenPlace[] _places =
    [
        .. survey.Textures.GameRules.Graphics,
        .. survey.Rules.IsBoomPort ? survey.Textures.GameRules.BoomGraphics : [],
    ];

    internal IEnumerable<Finding> Find()
    {
        Dictionary<string, Lump> ofGame = [];
        foreach (Lump lump in (_stack.BaseGame?.Lumps ?? []).Where(lump => lump.Namespace == LumpNamespace.Global))
            ofGame[lump.Name] = lump;

        return _stack.Lumps.Where(lump => IsCandidate(lump) && _stack.IsOwn(lump) && _stack.Find(lump.Name) == lump)
            .Select(lump => Check(lump, ofGame.GetValueOrDefault(lump.Name))).OfType<Finding>();
    }

    // ZDoom keeps its graphics apart. The others take any lump of the name.
    private bool IsCandidate(Lump lump) => survey.Textures.Directory is { } directory
        ? directory.TypeOf(lump) == PictureType.Graphic
        : lump is { IsNamespaceMarker: false, Namespace: not (LumpNamespace.Map or LumpNamespace.Flats) }
            && !(lump.IsHighResolution && survey.Rules.IsBoomPort);

    private Finding? Check(Lump lump, Lump? original)
    {
        LumpInfo? replaced = original is not null && _catalog.KindOf(original) == LumpKind.Graphic
            ? _catalog.Describe(original)
            : null;
        ScreenPlace[] places = Array.FindAll(_places, place => place.Matches(lump.Name));
        bool isAskedFor = replaced is not null && (original != lump || replaced.Error is null) || places.Length > 0
            || survey.Skies.Graphics.Contains(lump.Name);
        if (!isAskedFor && !IsMeantAsGraphic(lump))
            return null;

        bool isRaw = places.Length == 0 && (replaced?.Format == PictureFormat.Raw
            || !isAskedFor && _catalog.Describe(lump).Format == PictureFormat.Raw);
        if (isRaw && !survey.Rules.ReadsZDoomAdditions)
            return RawFault(lump, original?.Size ?? 0) is { } raw ? Bad(raw, "save it again as raw pixels") : null;
        if (PictureFault.Of(lump, LumpKind.Graphic, survey) is { } fault)
            return Bad(fault, PictureFault.SaveAsPatch);

        // Of a game's own pictures only those with a known place are sure to be drawn.
        bool isDrawn = places.Length > 0 || isAskedFor && original != lump;
        return isDrawn && !survey.Rules.ClipsGraphics && Overhang(Patch.Read(lump), places) is { } overhang
            ? Bad(overhang, "make it smaller, or correct its offsets")
            : null;

        Finding Bad(string cause, string remedy) => new(
            FindingCode.BadGraphic, isAskedFor ? Severity.Error : Severity.Warning, lump.Name,
            $"{cause}{(isAskedFor ? "" : ", should a game come to draw it")}", remedy);
    }

    /// <summary>Whether a picture that nothing asks for is a file, or is named like those of the menus.</summary>
    private bool IsMeantAsGraphic(Lump lump) =>
        _catalog.KindOf(lump) == LumpKind.Graphic
        && (lump.Name is ['M', '_', ..] or ['S', 'T', ..] or ['W', 'I', ..] || lump.Path is not null
            || PictureReader.IsImageFile(lump.ReadStart(Signatures.Length)));

    private string? RawFault(Lump lump, int size) =>
        lump.Defect?.Cause ?? PictureFault.OfImageFile(lump, survey.Rules)
        ?? (lump.Size < size ? $"it has {Phrases.Count(lump.Size, "byte")}, but the engine reads {size}" : null);

    private static string? Overhang(Patch patch, ScreenPlace[] places)
    {
        if (patch.Width > Screen.Width || patch.Height > Screen.Height)
            return $"it is {patch.Width}x{patch.Height}, and the engine stops at a picture that leaves its 320x200";

        foreach (ScreenPlace place in places)
        {
            if (patch.Width > place.MostWidth)
                return $"it is {patch.Width} wide, and past {place.MostWidth} a number leaves the screen";
            var box = new Rectangle(place.X - patch.Offset.X, place.Y - patch.Offset.Y, patch.Width, patch.Height);
            if (place.IsKnown && (!Screen.Contains(box) || box.Top < place.Top))
            {
                string area = place.Top > 0 ? "the status bar" : "the screen";
                return FormattableString.Invariant(
                    $"it is drawn {box.Width}x{box.Height} from {box.X},{box.Y}, and leaving {area} stops the game");
            }
        }

        return null;
    }
}
