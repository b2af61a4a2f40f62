using System.CommandLine;

namespace Rasterloom.Cli;

/// <summary>An option that words its own default, because help would print it as C# spells it.</summary>
internal interface IOwnDefaultText
{
    void PrepareForHelp();
}

/// <summary>An option whose values are the members of an enum, as <see cref="Options.NameOf"/> spells them.</summary>
internal sealed class ChoiceOption<T> : Option<T>, IOwnDefaultText
    where T : struct, Enum
{
    internal ChoiceOption(string name, string description, T defaultValue)
        : base(name)
    {
        T[] values = Enum.GetValues<T>();
        string[] choices = Array.ConvertAll(values, Options.NameOf);
        Description = $"{description} [default: {Options.NameOf(defaultValue)}]";
        HelpName = string.Join('|', choices);
        DefaultValueFactory = _ => defaultValue;
        CustomParser = result => values[Options.Pick(result, name, result.Tokens[0].Value, choices)];
        CompletionSources.Clear();
        CompletionSources.Add(choices);
    }

    public void PrepareForHelp() => DefaultValueFactory = null;
}
