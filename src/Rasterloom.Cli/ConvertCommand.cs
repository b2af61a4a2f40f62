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
            "Convert images and palettes. With no option only the container changes: indices and samples stay.\n"
            + "The steps run in the order below, whatever the order of the flags.",
            "rasterloom convert sprite.pcx sprite.png",
            "rasterloom convert photo.jpg wall.png --palette freedoom2.wad --dither floyd-steinberg",
            "rasterloom convert photo.jpg panel.h --resize 296x128 --fit cover --linear --dither atkinson --raw gray1",
            "rasterloom convert sheet.png tiles.bin --colors 16 --transparent-index 0 --raw snes4",
            "rasterloom convert screen.bin screen.png --raw rgb565 --size 320x240",
            "rasterloom convert masks/ shown/ --set-palette classes.hex",
            "rasterloom convert page1.png page2.png scan.tif --join --gray --rotate 90",
            "rasterloom convert freedoom2.wad doom.gpl");
        var arguments = new ConvertArguments(command);
        command.SetAction(parse =>
        {
            ConvertRequest request = arguments.Read(parse);
            return request.Mode is ConvertMode.One or ConvertMode.Join ? ConvertToFile(request) : ConvertAll(request);
        });
        return command;
    }

    private static int ConvertToFile(ConvertRequest request)
    {
        // What a refusal is about: the input in hand, or once several are joined, their output.
        string subject = request.Inputs[0];
        bool isImage = false;
        ImageDocument Load(string input)
        {
            ImageDocument document = request.Source.Load(subject = input);
            isImage = document.Format is not null;
            return document;
        }

        ImageConversion conversion = request.Conversion with
        {
            OnWarning = warning => request.Warnings.Add(ImageSource.NameOf(subject), warning),
        };
        ImageDocument Join(IEnumerable<ImageDocument> parts)
        {
            ImageDocument whole = ImageDocument.Join(parts);
            subject = request.Output;
            return whole;
        }

        try
        {
            // A palette and a range are found over all frames. Without them, only the results need be kept.
            ImageDocument result = request.Mode == ConvertMode.One ? conversion.Apply(Load(subject))
                : conversion is { Colors: null, Palette: null, AutoRange: false }
                    ? Join(request.Inputs.Select(Load).Select(conversion.Apply))
                    : conversion.Apply(Join(request.Inputs.Select(Load)));

            // Ctrl+C waits for the write, which would otherwise leave its draft behind.
            using var interrupt = request.Output == ImageSource.StandardStream ? null : new Interrupt();
            request.Target.Save(result, request.Output);
        }
        catch (Exception refusal) when (refusal is NotSupportedException or OutOfMemoryException)
        {
            throw new UsageException(Refusals.Describe(request, subject, refusal));
        }

        request.Warnings.Print(isOneJob: true);
        if (isImage && request.Target.IsPaletteByLumpName)
            Terminal.Note($"{request.Output} holds the image's palette; {LumpFiles.PixelsAdvice}.");
        return ExitCode.Done;
    }

    private static int ConvertAll(ConvertRequest request)
    {
        using var interrupt = new Interrupt();
        int written = 0;
        IReadOnlyDictionary<string, Exception> failures = ProgressBar.Run("Converting", report => new BatchConversion
        {
            Conversion = request.Conversion,
            SharePalette = request.SharePalette,
            Split = request.Mode == ConvertMode.Split,
            Extension = request.Target.Extension,
            Load = request.Source.Load,
            Save = (document, path) =>
            {
                request.Target.Save(document, path);
                Interlocked.Increment(ref written);
            },
            OnWarning = request.Warnings.Add,
            Progress = report,
        }.Run(request.Inputs, request.Output, interrupt.Token));

        request.Warnings.Print(isOneJob: request.Inputs.Length == 1 && written == 1);
        foreach ((string input, Exception failure) in failures)
            Terminal.Error(Refusals.Describe(request, input, failure));
        Terminal.Line($"Wrote {Terminal.Count(written, "file")} to {request.Output}.");
        return failures.Count == 0 ? ExitCode.Done : ExitCode.BadInput;
    }
}
