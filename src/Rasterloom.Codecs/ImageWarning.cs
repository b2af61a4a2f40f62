namespace Rasterloom.Codecs;

/// <summary>Something that did not stop a load, a conversion or a save, but that its user should know.</summary>
public sealed class ImageWarning
{
    /// <summary>Makes a warning, for a loader or saver of another format.</summary>
    public ImageWarning(string message, ImageLoss loss = ImageLoss.None)
    {
        ArgumentNullException.ThrowIfNull(message);
        (Message, Loss) = (message, loss);
    }

    /// <summary>One line in words. A warning about a file that is read starts with the file and the place.</summary>
    public string Message { get; }

    /// <summary>The loss that silences this warning if it is allowed, or none.</summary>
    public ImageLoss Loss { get; }

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
