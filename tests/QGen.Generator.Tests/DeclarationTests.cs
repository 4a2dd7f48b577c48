using System.Reflection;
using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests;

public class DeclarationTests
{
    private const string Foo = "[Operation] public static partial void Foo(Register qs) { H(qs[0]); T(qs[0]); }";

    [Theory]
    [InlineData($"namespace A {{ partial class C {{ {Foo} }} }} namespace B {{ partial class C {{ {Foo} }} }}", "A.C", "B.C")]
    [InlineData($"partial class C {{ {Foo} }} partial class c {{ {Foo} }} partial class C<T> {{ {Foo} }}", "C", "c", "C`1")]
    [InlineData($"partial class A<T> where T : struct {{ internal readonly partial record struct B(int X) {{ {Foo} }} }}", "A`1+B")]
    [InlineData(
        $"namespace A.@event; partial record B {{ partial interface I<out T> {{ {Foo} }} ref partial struct S {{ {Foo} }} }}", "A.event.B+I`1")]
    [InlineData($"partial class Größe {{ {Foo} }} partial class Grüße {{ {Foo} }}", "Größe", "Grüße")]
    [InlineData(
        "using R = QGen.Register; using static System.Math; namespace A { using G = QGen.Gates; using Op = QGen.OperationAttribute; "
        + "partial class C { [Op] public static void Foo(R qs) { G.Ry(Sqrt(PI), qs[0]); G.T(qs[0]); } } }",
        "A.C")]
    [InlineData("partial class C { [Operation] public static partial void Foo(Register qs); public static partial void Foo(Register other) => SX(other[0]); }", "C")]
    [InlineData("file static class F { public static double A => 0.3; } partial class C { [Operation] public static void Foo(Register qs) => Rx(F.A, qs[0]); }", "C")]
    [InlineData("partial class C { [Operation] public static void Foo(Register qs) {\n#if NEVER\nX(qs[0]);\n#else\nRx($\"\"\"\n a{1}\n \"\"\".Length, qs[0]); // }\n#endif\nT(qs[0]); } }", "C")]
    [InlineData("unsafe partial class C { [Operation] public static void Foo(Register qs) { var a = 0.2; var p = &a; Rx(a, qs[0]); *p = 1; Ry(a, qs[0]); } }", "C")]
    [InlineData("partial class C { [Operation] public static void Foo(Register qs) { HAdjoint(1); H(qs[0]); T(qs[0]); } static void HAdjoint(int n) { } }", "C")]
    public void VariantsStandBesideTheOperation(string source, params string[] types)
    {
        var assembly = Generated.From(source).Load();
        foreach (var type in types.Select(name => assembly.GetType(name, throwOnError: true)!))
        {
            VariantAssert.AreRight(type.IsGenericTypeDefinition ? type.MakeGenericType(typeof(int)) : type, "Foo", qubits: 1);
        }
    }

    [Theory]
    [InlineData("[Operation] public void Foo(Qubit q) { }", "FooAdjoint FooCircuit FooControlled FooControlledAdjoint FooTraced")]
    [InlineData("[Operation(Functors.Adjoint)] public void Foo(Qubit q) { }", "FooAdjoint FooCircuit FooTraced")]
    [InlineData("[Operation(Functors.Controlled)] public void Foo(Qubit q) { }", "FooCircuit FooControlled FooTraced")]
    [InlineData("[Operation(Functors.None)] public void Foo(Qubit[] qs) { }", "FooLifted FooTraced")]
    [InlineData("[Operation] public Result Foo(Qubit q) => M(q);", "FooCircuit FooLifted FooTraced")]
    [InlineData("[Operation] public IEnumerable<Result> Foo(Register qs) { yield return M(qs[0]); }", "FooLifted FooTraced")]
    [InlineData("[Operation] public int Foo(Register qs) => 0; [Operation] public int Foo(int n) => 0;", "FooLifted FooLifted FooTraced FooTraced")]
    [InlineData("[Operation] public ref int Foo(ref int n, out int m, Span<int> s) { m = 0; return ref n; }", "FooTraced")]
    [InlineData("[Operation] protected internal int Foo<T>(T item, params int[] rest) where T : class, new() => 0;", "FooCircuit FooLifted FooTraced")]
    public void TheAttributeAndTheSignatureDecideTheMembers(string declaration, string expected)
    {
        var methods = Generated.From($"public partial class C {{ {declaration} }}").Load().GetType("C")!
            .GetMethods(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(method => method.Name.StartsWith("Foo", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(
            expected, string.Join(' ', methods.Select(method => method.Name).Where(name => name != "Foo").Order(StringComparer.Ordinal)));
        Assert.Single(methods.Select(method => method.Attributes & MethodAttributes.MemberAccessMask).Distinct());
    }

    [Theory]
    [InlineData("enable")]
    [InlineData("disable")]
    [InlineData("enable warnings")]
    public void NoNullableContextGivesAWarning(string context)
    {
        var mark = context == "enable" ? "?" : "";
        var generated = Generated.From($$"""
            #nullable {{context}}
            public partial class C
            {
                [Operation]
                public static partial void Foo(string{{mark}} name, List<string{{mark}}> names, Qubit q)
                {
            #nullable disable
                    string none = null;
            #nullable enable
                    string? some = name;
                    Rx(some?.Length ?? none?.Length ?? 0, q);
                }
            }
            """);
        Assert.Empty(generated.Compilation.GetDiagnostics().Where(found => found.Severity >= Microsoft.CodeAnalysis.DiagnosticSeverity.Warning));
    }

    [Fact]
    public void TheHalvesOfAPartialMethodMayHaveFilesWithOtherImports()
    {
        var generated = Generated.From(
        [
            "using R = QGen.Register; partial class C { [QGen.Operation] public static partial void Foo(R qs); }",
            Generated.Usings + "partial class C { public static partial void Foo(Register qs) => SX(qs[0]); }",
        ]);
        VariantAssert.AreRight(generated.Load().GetType("C")!, "Foo", qubits: 1);
    }

    [Fact]
    public void AStaticOperationOfAnInterfaceIsCalledThroughItsTypeParameter()
    {
        var generated = Generated.From("""
            partial interface ITurn { [Operation] static abstract void Turn(Qubit q); }
            partial class Half : ITurn { [Operation] public static void Turn(Qubit q) => SX(q); }
            partial class C
            {
                [Operation] static void Foo(Register qs) => Bar<Half>(qs[0]);
                [Operation] static void Bar<TTurn>(Qubit q) where TTurn : ITurn { TTurn.Turn(q); T(q); }
            }
            """);
        VariantAssert.AreRight(generated.Load().GetType("C")!, "Foo", qubits: 1);
    }

    [Fact]
    public void DeeplyNestedConjugationsGiveCodeOfModestSize()
    {
        var nested = Enumerable.Range(0, 12).Aggregate("H(qs[0])", (inner, _) => $"Within(() => {inner}, () => T(qs[0]))");
        var generated = Generated.From($"partial class C {{ [Operation] static void Foo(Register qs) => {nested}; }}");
        Assert.InRange(generated.Text.Split('\n').Length, 100, 10_000);
    }

    [Fact]
    public void TheVariantsOfAnotherAssemblyAreCalled()
    {
        var library = Generated.From("public static partial class L { [Operation] public static void Bar(Qubit q) => SX(q); public static void Helper(Qubit q) => T(q); }");
        var generated = Generated.From(
            "partial class C { [Operation] static void Foo(Register qs) { L.Bar(qs[0]); L.Helper(qs[0]); L.BarAdjoint(qs[0]); } }", library);
        Assert.Contains("L.BarControlledAdjoint(", generated.Text);
        VariantAssert.AreRight(generated.Load(library).GetType("C")!, "Foo", qubits: 1);
    }

    [Fact]
    public void AnOperationOfAnAssemblyBuiltWithoutTheGeneratorIsRecorded()
    {
        // No variants can be added to a class that is not partial.
        var library = Generated.From("public static class L { [Operation] public static void Bar(Qubit q) { SX(q); T(q); } }");
        var generated = Generated.From("partial class C { [Operation] static void Foo(Register qs) => L.Bar(qs[0]); }", library);
        VariantAssert.AreRight(generated.Load(library).GetType("C")!, "Foo", qubits: 1);
    }
}
