using System.CommandLine;

namespace QGen.Compiler.Benchmarks;

/// <summary>A project of many operations in the styles of the library, which call each other across files.</summary>
internal static class LargeProject
{
    public const int OperationsPerFile = 10;

    public static Option<int> OperationsOption() =>
        new("--operations") { Description = "How many operations the project has.", DefaultValueFactory = _ => 1000 };

    public static string[] References { get; } =
    [
        .. new[] { "Private.CoreLib", "Runtime", "Runtime.Numerics", "Collections", "Linq", "Memory" }
            .Select(name => Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, $"System.{name}.dll")),
        typeof(Qubit).Assembly.Location,
    ];

    public static string[] Files(int operations) => [.. Enumerable.Range(0, operations / OperationsPerFile).Select(File)];

    private static string File(int index) => $$"""
        using System;
        using QGen;
        using static QGen.Gates;

        public static partial class Part{{index}}
        {
            [Operation]
            public static partial void Entangle(Qubit a, Qubit b) { H(a); CNOT(a, b); Rz(0.25, b); }

            [Operation]
            public static partial void Fourier(Register qs)
            {
                for (var i = qs.Length - 1; i >= 0; i--)
                {
                    H(qs[i]);
                    for (var j = 0; j < i; j++) R1FracControlled(qs[j], 1, i - j, qs[i]);
                }
            }

            [Operation]
            public static partial void Mark(Register qs)
            {
                using var flag = Qubit.Allocate();
                Within(() => { X(flag); H(flag); }, apply: () => Controlled(qs, () => X(flag)));
            }

            [Operation]
            public static partial void Diffuse(Register qs) =>
                Within(() => { foreach (var q in qs) { H(q); X(q); } }, apply: () => Controlled(qs[1..], () => Z(qs[0])));

            [Operation]
            public static partial void Majority(Qubit carry, Qubit x, Qubit y) { CNOT(y, x); CNOT(y, carry); CCNOT(carry, x, y); }

            [Operation]
            public static partial void Compare(Register xs, Register ys, Qubit target)
            {
                ArgumentOutOfRangeException.ThrowIfNotEqual(ys.Length, xs.Length);
                using var carry = Qubit.Allocate();
                Within(
                    () =>
                    {
                        Majority(carry, xs[0], ys[0]);
                        for (var i = 1; i < xs.Length; i++) Majority(ys[i - 1], xs[i], ys[i]);
                    },
                    apply: () => CNOT(ys[^1], target));
            }

            [Operation]
            public static partial void Spiral(double angle, Register qs)
            {
                var index = 0;
                while (index < qs.Length)
                {
                    angle = Halve(angle);
                    if (angle < 1e-3) break;
                    Ry(angle, qs[index++]);
                }
            }

            [Operation]
            public static partial void Layer(int depth, Register qs)
            {
                if (depth % 2 == 0) Entangle(qs[0], qs[1]);
                else Part{{index / 2}}.Spiral(Math.PI / depth, qs[1..]);
                Part{{index / 2}}.FourierAdjoint(qs);
            }

            [Operation]
            public static partial void Amplify(int rounds, Register qs)
            {
                for (var round = 0; round < rounds; round++) { Mark(qs); Part{{index / 3}}.Diffuse(qs); }
            }

            [Operation]
            public static partial long Search(int qubits)
            {
                using var qs = Register.Allocate(qubits);
                foreach (var q in qs) H(q);
                Amplify(2, qs);
                return MeasureInteger(qs);
            }

            private static double Halve(double angle) => Math.Abs(angle) / 2;
        }
        """;
}
