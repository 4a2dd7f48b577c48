using System.Globalization;
using System.Numerics;
using System.Reflection;
using static QGen.Gates;

namespace QGen.Generator.Tests.Oracles;

/// <summary>Holds generated oracles against their own C# method.</summary>
internal static class OracleAssert
{
    /// <summary>Checks all variants on a state in which every input has its own amplitude. Releases check the work qubits.</summary>
    /// <returns>The share of the inputs on which the predicate holds.</returns>
    public static double AgreesWithMethod(Type type, string name, string source = "")
    {
        Assert.True(Refusal(type, name) is var refusal && refusal is null, $"{refusal}\n{source}");
        var holds = TruthTable(type.GetMethod(name)!);
        var width = BitOperations.Log2((uint)holds.Length);
        Assert.Equal(width, type.GetField(name + "InputWidth")!.GetRawConstantValue());
        new Simulator(seed: 1).Run(() =>
        {
            using var qs = Register.Allocate(width + 2);
            var inputs = qs[..width];
            var (target, control) = (qs[width], qs[^1]);
            for (var i = 0; i < qs.Length; i++)
            {
                U3(1.2 + (0.07 * i), Math.Sqrt(i + 2), 0, qs[i]);
            }

            foreach (var variant in (string[])["", "Adjoint", "Controlled", "ControlledAdjoint"])
            {
                object[] controls = variant.StartsWith("Controlled", StringComparison.Ordinal) ? [(Register)control] : [];
                bool IsMarked(int index) => holds[index % holds.Length] && (controls.Length == 0 || index >> (width + 1) == 1);
                Check($"{name}Oracle{variant}", [.. controls, inputs, target], (before, i) => before[IsMarked(i) ? i ^ holds.Length : i]);
                Check($"{name}PhaseOracle{variant}", [.. controls, inputs], (before, i) => IsMarked(i) ? -before[i] : before[i]);
            }

            ResetAll(qs);

            void Check(string operation, object[] arguments, Func<Complex[], int, Complex> expected)
            {
                var before = Inspect.Amplitudes(qs).ToArray();
                type.GetMethod(operation)!.Invoke(null, arguments);
                var after = Inspect.Amplitudes(qs);
                var wrong = Enumerable.Range(0, before.Length).FirstOrDefault(i => !((after[i] - expected(before, i)).Magnitude < 1e-10), -1);
                Assert.True(wrong < 0, FormattableString.Invariant($"{operation} is wrong on basis state {wrong}.\n{source}"));
            }
        });
        return holds.Average(value => value ? 1.0 : 0);
    }

    /// <summary>Whether the method itself throws for some input.</summary>
    public static bool MethodThrows(Type type, string name) =>
        Record.Exception(() => TruthTable(type.GetMethod(name)!)) is TargetInvocationException;

    /// <summary>Why the method has no oracle, or null if it has one.</summary>
    public static string? Refusal(Type type, string name) =>
        Record.Exception(
            () => type.GetMethod(name + "OracleCircuit")!.Invoke(null, [Type.Missing]))?.InnerException?.Message;

    private static bool[] TruthTable(MethodInfo method)
    {
        var parameters = method.GetParameters();
        int[] widths = [.. parameters.Select(parameter => parameter.GetCustomAttribute<BitsAttribute>()?.Width ?? 1)];
        object Argument(int input, int i) =>
            As(parameters[i].ParameterType, (input >> widths[..i].Sum()) & ((1 << widths[i]) - 1));
        static object As(Type type, int value) =>
            type.IsEnum ? Enum.ToObject(type, value) : Convert.ChangeType(value, type, CultureInfo.InvariantCulture);
        return [.. Enumerable.Range(0, 1 << widths.Sum()).Select(input => (bool)method.Invoke(null, [.. widths.Select((_, i) => Argument(input, i))])!)];
    }
}
