using System.CommandLine;
using System.Text.Json;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom wad list</c>.</summary>
internal static class WadListCommand
{
    private sealed record Row(Lump Lump, LumpInfo Info);

    internal static Command Create()
    {
        var command = new ToolCommand(
            "list",
            "List every lump with its size and kind, and a picture's format and dimensions.",
            "rasterloom wad list freedoom2.wad",
            "rasterloom wad list mod.pk3 --json");
        var json = Options.Json();
        command.Options.Add(json);
        var stackOptions = new StackOptions(command);

        command.SetAction(parse =>
        {
            using WadStack stack = stackOptions.Open(parse);
            var catalog = new LumpCatalog(stack);
            Row[] rows = [.. stack.Lumps.Where(stack.IsOwn).Select(lump => new Row(lump, catalog.Describe(lump)))];
            if (parse.GetValue(json))
                Terminal.Json(writer => WriteJson(writer, rows));
            else
                WriteTables(rows);

            Row[] damaged = Array.FindAll(rows, row => row.Info.Error is not null);
            Array.ForEach(damaged, row => Terminal.Error(row.Info.Error!.Message));
            return damaged.Length == 0 ? ExitCode.Done : ExitCode.BadInput;
        });
        return command;
    }

    private static void WriteTables(Row[] rows)
    {
        foreach (IGrouping<Archive, Row> table in rows.GroupBy(row => row.Lump.Archive))
        {
            int width = Math.Max(8, table.Max(row => Label(row.Lump).Length));
            Terminal.Line(
                $"{table.Key.FileName}: {Options.NameOf(table.Key.Kind)}, {Terminal.Count(table.Count(), "lump")}");
            Terminal.Line($"{"#",6}  {"name".PadRight(width)} {"bytes",9}  {"kind",-14}  picture");
            foreach ((Lump lump, LumpInfo info) in table)
            {
                string picture = info.Error is not null ? "damaged"
                    : info.Format == PictureFormat.None ? ""
                    : $"{info.Width}x{info.Height} {Options.NameOf(info.Format)}";
                string name = Label(lump).PadRight(width);
                Terminal.Line(
                    $"{lump.Index,6}  {name} {lump.Size,9}  {Options.NameOf(info.Kind),-14}  {picture}".TrimEnd());
            }
        }
    }

    private static string Label(Lump lump) => Terminal.Escape(lump.Path ?? lump.Name);

    private static void WriteJson(Utf8JsonWriter json, Row[] rows)
    {
        json.WriteStartObject();
        json.WriteStartArray("lumps");
        foreach ((Lump lump, LumpInfo info) in rows)
        {
            bool isPicture = info.Format != PictureFormat.None;
            json.WriteStartObject();
            json.WriteString("archive", lump.Archive.FileName);
            json.WriteNumber("index", lump.Index);
            json.WriteString("name", lump.Name);
            json.WriteString("path", lump.Path);
            json.WriteNumberOrNull("offset", lump.Offset);
            json.WriteNumber("size", lump.Size);
            json.WriteString("namespace", Options.NameOf(lump.Namespace));
            json.WriteString("kind", Options.NameOf(info.Kind));
            json.WriteString("format", isPicture ? Options.NameOf(info.Format) : null);
            json.WriteNumberOrNull("width", isPicture ? info.Width : null);
            json.WriteNumberOrNull("height", isPicture ? info.Height : null);
            json.WriteString("error", info.Error?.Message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
