using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests.Oracles;

/// <summary>
/// Compiles many small cases at once. Each is the rest of a predicate on x and y, with any members after it.
/// </summary>
internal sealed class PredicateCases(IReadOnlyList<string> cases)
{
    private const string Head = "[Oracle] public static bool F([Bits(3)] int x, [Bits(3)] int y)";
    private const string Usings =
        "using System.Collections.Frozen; using System.Collections.Immutable; using System.Numerics;";

    private readonly Lazy<System.Reflection.Assembly> assembly = new(() => Generated.From(string.Join(
        '\n',
        cases.Select(
            (code, i) => FormattableString.Invariant($"public static partial class Case{i} {{ {Head} {code} }}"))
            .Prepend(Usings))).Load());

    public Type this[string code] =>
        assembly.Value.GetType(
            FormattableString.Invariant($"Case{cases.Index().First(entry => entry.Item == code).Index}"))!;
}
