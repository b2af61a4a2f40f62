using System.CommandLine;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom convert</c>.</summary>
internal static class ConvertCommand
{
    internal static Command Create()
    {
        var command = new ToolCommand(
            "convert",
            "Convert images and palettes. With no option only the container changes: indices and samples stay.",
            "rasterloom convert sprite.pcx sprite.png",
            "rasterloom convert photo.jpg wall.png --palette freedoom2.wad --dither floyd-steinberg",
            "rasterloom convert photo.jpg panel.bin --raw gray1 --dither ordered",
            "rasterloom convert screen.bin screen.png --raw rgb565 --size 320x240",
            "rasterloom convert a.png b.png c.png out/ --colors 16 --shared-palette",
            "rasterloom convert freedoom2.wad doom.gpl");
        var arguments = new ConvertArguments(command);
        command.SetAction(parse =>
        {
            ConvertRequest request = arguments.Read(parse);
            return request.IsBatch ? ConvertAll(request) : ConvertOne(request);
        });
        return command;
    }

    private static int ConvertOne(ConvertRequest request)
    {
        string input = request.Inputs[0];
        try
        {
            ImageDocument result = request.Conversion.Apply(request.Source.Load(input));

            // Ctrl+C waits for the write, which would otherwise leave its draft behind.
            using var interrupt = request.Output == ImageSource.StandardStream ? null : new Interrupt();
            request.Target.Save(result, request.Output);
            return ExitCode.Done;
        }
        catch (Exception refusal) when (refusal is NotSupportedException or OutOfMemoryException)
        {
            throw new UsageException(Describe(request, input, refusal));
        }
    }

    private static int ConvertAll(ConvertRequest request)
    {
        using var interrupt = new Interrupt();
        IReadOnlyDictionary<string, Exception> failures = ProgressBar.Run("Converting", report => new BatchConversion
        {
            Conversion = request.Conversion,
            SharePalette = request.SharePalette,
            Extension = request.Target.Extension,
            Load = request.Source.Load,
            Save = request.Target.Save,
            Progress = report,
        }.Run(request.Inputs, request.Output, interrupt.Token));

        foreach ((string input, Exception failure) in failures)
            Terminal.Error(Describe(request, input, failure));
        int written = request.Inputs.Distinct().Count() - failures.Count;
        Terminal.Line($"Wrote {Terminal.Count(written, "file")} to {request.Output}.");
        return failures.Count == 0 ? ExitCode.Done : ExitCode.BadInput;
    }

    private static string Describe(ConvertRequest request, string input, Exception failure) => failure switch
    {
        ImageLossException refusal => $"{ImageSource.NameOf(input)}: {refusal.Cause}; {Advice(request, refusal.Loss)}",
        NotSupportedException => $"{ImageSource.NameOf(input)}: {failure.Message}",
        OutOfMemoryException => $"{ImageSource.NameOf(input)}: there is not enough memory to convert it",
        _ => failure.Message,
    };

    private static string Advice(ConvertRequest request, ImageLoss loss)
    {
        IEnumerable<ImageLoss> kinds = ConvertArguments.Losses.Where(kind => (loss & kind) != 0);
        bool holdsRgba =
            ImageFile.FormatFromExtension(request.Target.Extension ?? "") is ImageFormat.Bmp or ImageFormat.Tiff;
        string alternative = loss switch
        {
            ImageLoss.Alpha when holdsRgba => ", or give up the palette with --rgba",
            ImageLoss.Colors => ", or choose them with --colors 256 or --palette",
            ImageLoss.Frames => ", or pick one with --frame",
            _ => "",
        };
        return $"accept that with --allow-loss {string.Join(',', kinds.Select(Options.NameOf))}{alternative}";
    }
}
