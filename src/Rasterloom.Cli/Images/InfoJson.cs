using System.Globalization;
using System.Text.Json;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>What <c>info --json</c> prints. Every field is always there, and null where it does not apply.</summary>
internal static class InfoJson
{
    internal static void Write(Utf8JsonWriter json, ImageFacts facts)
    {
        json.WriteStartObject();
        json.WriteString("file", facts.Name);
        json.WriteString("format", facts.Format);
        json.WriteNumber("width", facts.Size.Width);
        json.WriteNumber("height", facts.Size.Height);
        json.WriteString("layout", facts.Layout);
        json.WriteString("dataType", facts.DataType);
        json.WriteNumber("bands", facts.Bands);
        WriteList(json, "sampleBits", facts.SampleBits);
        json.WriteString("colorModel", facts.ModelKind);
        json.WriteString("transparency", Options.NameOf(facts.Model.Transparency));
        json.WriteBoolean("premultiplied", facts.Model.IsAlphaPremultiplied);
        WriteList(json, "offset", facts.Document.Offset is { } offset ? [offset.X, offset.Y] : null);
        json.WriteNumberOrNull("loopCount", facts.Document.LoopCount);
        json.WriteStartArray("frames");
        foreach (ImageFrame frame in facts.Document.Frames)
            WriteFrame(json, frame);
        json.WriteEndArray();
        WritePalette(json, facts.Usage);
        WriteOnOneLine(json, "ranges", facts.Ranges.Select(range => range is null ? "null" : Bracketed(range)));
        WriteMetadata(json, facts);
        json.WriteEndObject();
    }

    private static void WriteMetadata(Utf8JsonWriter json, ImageFacts facts)
    {
        ImageMetadata metadata = facts.Metadata;
        WriteResolution(json, metadata.Resolution);
        WriteObject(json, "iccProfile", !metadata.IccProfile.IsEmpty, () =>
        {
            json.WriteString("name", facts.ProfileName);
            json.WriteNumber("bytes", metadata.IccProfile.Length);
        });
        json.WritePropertyName("gamma");
        json.WriteRawValue(Number(metadata.Gamma));
        WriteObject(json, "exif", !metadata.Exif.IsEmpty, () => json.WriteNumber("bytes", metadata.Exif.Length));
        WriteObject(json, "geoReference", metadata.GeoReference is not null, () =>
        {
            WriteOnOneLine(json, "pixelScale", metadata.GeoReference!.PixelScale.Select(value => Number(value)));
            WriteOnOneLine(json, "tiePoints", metadata.GeoReference.TiePoints.Select(value => Number(value)));
            WriteOnOneLine(json, "transformation", metadata.GeoReference.Transformation.Select(value => Number(value)));
        });
        json.WriteString("noData", metadata.NoData);
        json.WriteString("description", metadata.Description);
        json.WriteStartArray("text");
        foreach ((string key, string value) in metadata.Text)
        {
            json.WriteStartObject();
            json.WriteString("key", key);
            json.WriteString("value", value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("blocks");
        foreach (MetadataBlock block in metadata.Blocks)
            json.WriteStringValue(block.Name);
        json.WriteEndArray();
    }

    private static void WriteResolution(Utf8JsonWriter json, Resolution? resolution) =>
        WriteObject(json, "resolution", resolution is not null, () =>
        {
            json.WriteNumber("x", resolution!.Value.X);
            json.WriteNumber("y", resolution.Value.Y);
            json.WriteString("unit", resolution.Value.IsAspectOnly ? null : "dpi");
        });

    private static void WriteObject(Utf8JsonWriter json, string name, bool isThere, Action writeFields)
    {
        if (!isThere)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeFields();
        json.WriteEndObject();
    }

    // JSON has no NaN, and a file may.
    private static string Number(double? value) =>
        value is { } number && double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "null";

    private static void WriteFrame(Utf8JsonWriter json, ImageFrame frame)
    {
        json.WriteStartObject();
        json.WriteNumber("x", frame.Position.X);
        json.WriteNumber("y", frame.Position.Y);
        json.WriteNumber("width", frame.Image.Width);
        json.WriteNumber("height", frame.Image.Height);
        json.WriteNumber("delayMs", frame.Delay.TotalMilliseconds);
        json.WriteString("disposal", Options.NameOf(frame.Disposal));
        json.WriteString("blend", Options.NameOf(frame.Blend));
        WriteResolution(json, frame.Metadata.Resolution);
        json.WriteEndObject();
    }

    private static void WritePalette(Utf8JsonWriter json, PaletteUsage? usage)
    {
        if (usage is null)
        {
            json.WriteNull("palette");
            return;
        }

        json.WriteStartObject("palette");
        json.WriteNumber("size", usage.Palette.MapSize);
        json.WriteNumberOrNull("transparentIndex", usage.Palette.TransparentPixel is >= 0 and var index ? index : null);
        WriteOnOneLine(
            json, "colors", usage.Palette.Colors.ToArray().Select(argb => $"\"#{uint.RotateLeft(argb, 8):x8}\""));
        WriteOnOneLine(json, "pixelCounts", usage.PixelCounts);
        WriteList(json, "used", usage.Used);
        WriteList(json, "unused", usage.Unused);
        WriteOnOneLine(json, "repeated", usage.Repeated.Select(Bracketed));
        json.WriteEndObject();
    }

    private static void WriteList(Utf8JsonWriter json, string name, IEnumerable<int>? numbers)
    {
        if (numbers is null)
            json.WriteNull(name);
        else
            WriteOnOneLine(json, name, numbers);
    }

    // Indented, a palette would take a thousand lines.
    private static void WriteOnOneLine<T>(Utf8JsonWriter json, string name, IEnumerable<T> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Bracketed(values));
    }

    private static string Bracketed<T>(IEnumerable<T> values) => $"[{string.Join(", ", values)}]";
}
