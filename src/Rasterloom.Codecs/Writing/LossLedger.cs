namespace Rasterloom.Codecs;

/// <summary>Collects the losses that a save needs but may not take, so that one error can name them all.</summary>
internal sealed class LossLedger(string formatName, ImageLoss allowed)
{
    private readonly List<string> _descriptions = [];
    private ImageLoss _refused;

    /// <summary>Whether the save will fail, so that costly conversions can be left out.</summary>
    internal bool HasRefusals => _refused != ImageLoss.None;

    /// <summary>Notes that the format cannot hold <paramref name="what"/>.</summary>
    internal void Lose(ImageLoss loss, string what)
    {
        if (((allowed | _refused) & loss) != 0)
            return;
        _refused |= loss;
        _descriptions.Add(what);
    }

    internal void ThrowIfRefused()
    {
        if (HasRefusals)
            throw new ImageLossException(_refused, $"{formatName} cannot hold {string.Join(", nor ", _descriptions)}");
    }
}
