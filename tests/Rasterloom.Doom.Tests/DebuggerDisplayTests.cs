using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Rasterloom.Doom.Tests;

/// <summary>The compiler does not look into a display, so a renamed member would break it unseen.</summary>
public class DebuggerDisplayTests
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    [Fact]
    public void Every_display_names_members_that_exist()
    {
        var paths =
            from library in new[] { typeof(Codecs.ImageFile), typeof(Archive) }
            from type in library.Assembly.GetExportedTypes()
            from display in type.GetCustomAttributes<DebuggerDisplayAttribute>()
            from hole in Regex.Matches(display.Value, "{([^,}]+)")
            select (Type: type, Names: hole.Groups[1].Value.Split('.'));

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.NotNull(path.Names.Aggregate(path.Type, TypeOfMember)));
    }

    private static Type TypeOfMember(Type type, string name) => name == "ToString()"
        ? typeof(string)
        : type?.GetInterfaces().Prepend(type)
            .Select(one => one.GetProperty(name, Instance)?.PropertyType ?? one.GetField(name, Instance)?.FieldType)
            .FirstOrDefault(found => found is not null);
}
