namespace Rasterloom.Manual.Tests;

internal static class Built
{
    /// <summary>The program that a project's folder builds, in the configuration of these tests.</summary>
    public static string Program(string parent, string project)
    {
        var output =
            Path.GetRelativePath(Repository.Path("tests", "Rasterloom.Manual.Tests"), AppContext.BaseDirectory);
        return Repository.Path(parent, project, output, project + ".dll");
    }
}
