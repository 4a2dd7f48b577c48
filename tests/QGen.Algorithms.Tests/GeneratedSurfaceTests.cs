using System.Reflection;

namespace QGen.Algorithms.Tests;

// The public API files do not list generated members, and programs depend on these as much as on the others.
public class GeneratedSurfaceTests
{
    private static readonly MethodInfo[] Operations =
        [.. typeof(Fourier).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods()).Where(method => method.IsDefined(typeof(OperationAttribute)))];

    [Fact]
    public void TheGeneratedMembersAreThoseOnRecord()
    {
        string[] suffixes = ["Adjoint", "Controlled", "ControlledAdjoint", "Circuit", "Traced", "Lifted"];
        var found = Operations
            .Select(method => $"{method.DeclaringType!.Name}.{method.Name}: "
                + string.Join(' ', suffixes.Where(suffix => method.DeclaringType.GetMember(method.Name + suffix).Length > 0)))
            .Distinct().Order(StringComparer.Ordinal);
        var record = File.ReadAllLines(Path.Combine(Repository.Root, "src", "QGen.Algorithms", "PublicAPI.Generated.txt"));

        Assert.True(found.SequenceEqual(record), "The library now has:\n" + string.Join('\n', found));
    }
}
