using System.CommandLine;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom info</c>.</summary>
internal static class InfoCommand
{
    internal static Command Create()
    {
        var command = new ToolCommand(
            "info",
            "Show an image's size, format, layout, colour model and frames, and how it uses its palette.",
            "rasterloom info sprite.png",
            "rasterloom info scan.tif --json");
        var file = new Argument<string>("FILE")
        {
            Description = "An image, or - for standard input.",
            Validators = { result => Options.RefuseEmptyPaths(result, "the file's name") },
        };
        var json = Options.Json();
        command.Arguments.Add(file);
        command.Options.Add(json);
        var limits = new LimitOptions(command);
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(file);
            ImageDocument document = new ImageSource(limits.Read(parse)).Load(path);
            var facts = new ImageFacts(ImageSource.NameOf(path), document);
            if (parse.GetValue(json))
                Terminal.Json(writer => InfoJson.Write(writer, facts));
            else
                InfoText.Write(facts);
            return ExitCode.Done;
        });
        return command;
    }
}
