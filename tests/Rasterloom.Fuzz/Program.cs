using Rasterloom.Fuzz;
using SharpFuzz;

// The steps that run.sh takes, and "replay" for what it finds.
switch (args)
{
    case ["list"]:
        Console.WriteLine(string.Join('\n', Target.All.Select(target => target.Name)));
        return 0;
    case ["seeds", var name, var folder]:
        Directory.CreateDirectory(folder);
        foreach (var (number, seed) in AcceptedSeeds(Find(name)).Index())
            File.WriteAllBytes(Path.Combine(folder, $"{number}"), seed);
        return 0;
    case ["verify"]:
        Console.WriteLine($"All {Target.All.Sum(each => AcceptedSeeds(each).Length)} seeds are accepted.");
        return 0;
    case ["instrument", var assembly]:
        Fuzzer.Instrument(assembly, _ => true, Options.Value);
        return 0;
    case ["fuzz", var name]:
        // Instrumented code must not run before the fuzzer has given it memory to count in.
        var target = new Lazy<Target>(() => Find(name));
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            Target.Attempt(() => target.Value.Exercise(input.ToArray()));
        });
        return 0;
    case ["replay", var name, .. var files]:
        return Array.ConvertAll(files, file => Replay(Find(name), file)).Contains(false) ? 1 : 0;
    default:
        Console.Error.WriteLine(
            "usage: list | verify | seeds TARGET DIR | instrument DLL | fuzz TARGET | replay TARGET FILE...");
        return 2;
}

static Target Find(string name) => Target.All.Single(target => target.Name == name);

// A seed that is refused would leave most of the parser unreached.
static byte[][] AcceptedSeeds(Target target)
{
    byte[][] seeds = [.. target.Seeds()];
    foreach (var seed in seeds)
        target.Exercise(seed);
    return seeds;
}

static bool Replay(Target target, string file)
{
    try
    {
        Target.Attempt(() => target.Exercise(File.ReadAllBytes(file)));
        return true;
    }
    catch (Exception finding)
    {
        Console.WriteLine($"{file}\n{finding}\n");
        return false;
    }
}
