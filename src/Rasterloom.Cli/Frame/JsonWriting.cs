using System.Text.Json;

namespace Rasterloom.Cli;

internal static class JsonWriting
{
    /// <summary>A field that is always there, so that readers need not test for it.</summary>
    internal static void WriteNumberOrNull(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is null)
            json.WriteNull(name);
        else
            json.WriteNumber(name, value.Value);
    }
}
