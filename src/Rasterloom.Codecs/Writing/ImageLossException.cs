namespace Rasterloom.Codecs;

/// <summary>
/// A format cannot hold all of an image, and <see cref="SaveOptions.AllowedLoss"/> does not accept that.
/// </summary>
public sealed class ImageLossException : NotSupportedException
{
    internal ImageLossException(ImageLoss loss, string cause)
        : base($"{cause}; to accept that, add {loss} to {nameof(SaveOptions)}.{nameof(SaveOptions.AllowedLoss)}")
    {
        Loss = loss;
        Cause = cause;
    }

    /// <summary>Every loss that would have to be allowed.</summary>
    public ImageLoss Loss { get; }

    /// <summary>What would be lost, in words and without advice: <c>PCX cannot hold transparency</c>.</summary>
    public string Cause { get; }
}
