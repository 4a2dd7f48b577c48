namespace QGen.Generator.Tests.RandomBodies;

/// <summary>The fixed code that random bodies call.</summary>
internal static class RandomBodyLibrary
{
    public const string Usings = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using QGen;
        using static QGen.Gates;

        """;

    /// <summary>Meant for an assembly of its own, though it can be compiled with the bodies too.</summary>
    public const string Referenced = Usings + """
        public static partial class Far
        {
            [Operation]
            public static partial void Turn(double angle, Qubit q) { H(q); Rz(angle, q); T(q); }

            [Operation]
            public static void Spread(IReadOnlyList<int> steps, Qubit q)
            {
                foreach (var step in steps) { Ry(0.1 * step, q); S(q); }
            }

            public static int Helper(Qubit q) { SX(q); T(q); return 2; }
        }
        """;

    /// <summary>Meant for the compilation of the bodies.</summary>
    public const string Local = Usings + """
        public static partial class Near
        {
            public static int Phased { get { GlobalPhase(0.3); return 1; } }

            [Operation]
            public static partial void Turn(Qubit q) { H(q); T(q); }

            [Operation]
            public static partial void Turn(int steps, Qubit q) { Rx(0.2 * steps, q); S(q); }

            [Operation]
            public static partial void Turn(double angle, Qubit q) { Ry(angle, q); GlobalPhase(angle); T(q); }

            [Operation]
            public static void Tilt(Qubit q, double first = 0.4, double second = 0.9) { Rx(first, q); Rz(second, q); }

            [Operation]
            public static void Many(Qubit q, params double[] angles)
            {
                foreach (var angle in angles) { Ry(angle, q); T(q); }
            }

            [Operation]
            public static void Each<TItem>(IReadOnlyList<TItem> items, Qubit q)
            {
                for (var i = 0; i < items.Count; i++) { H(q); R1(i + 0.5, q); }
            }

            [Operation]
            public static void Ladder(Register qs)
            {
                if (qs.Length == 0) return;
                Ry(0.3 * qs.Length, qs[0]);
                Controlled(qs[0], () => Ladder(qs[1..]));
                T(qs[0]);
            }

            [Operation]
            public static void Twist(this Qubit q, int steps) { SX(q); R1Frac(steps, 2, q); }

            [Operation]
            public static void Twice(Unitary unitary, Register qs)
            {
                for (var i = 0; i < 2; i++) { unitary(qs); T(qs[0]); }
            }

            [Operation(SelfAdjoint = true)]
            public static void Mirror(Qubit q) { T(q); X(q); TAdjoint(q); }

            [Operation]
            public static void Inverted(Qubit q) { H(q); S(q); }

            public static void InvertedAdjoint(Qubit q) { Z(q); S(q); H(q); }

            [Operation]
            public static void Steered(Qubit q) { S(q); H(q); }

            public static void SteeredControlled(Register controls, Qubit q) { R1Controlled(controls, Math.PI / 2, q); HControlled(controls, q); }

            public static int Wrap(int value, int length) => ((value % length) + length) % length;

            public static int Bits(int value)
            {
                var count = 0;
                for (var rest = Math.Abs(value); rest > 0; rest /= 2) count += rest % 2;
                return count;
            }

            public static void Check(Register qs) => ArgumentOutOfRangeException.ThrowIfZero(qs.Length);

            public static void Helper(Qubit q) { T(q); H(q); }

            public static int Counted(int value, Qubit q) { Rx(0.7, q); return value + 1; }

            public static void Bump(int[] values) => values[0]++;

            public static IEnumerable<int> Walk(Qubit q)
            {
                yield return 1;
                T(q);
                yield return 2;
                H(q);
            }
        }

        public sealed partial class Dial(double angle)
        {
            public double Angle { get; set; } = angle;

            [Operation]
            public void Turn(Qubit q) { Rx(Angle, q); T(q); }
        }
        """;
}
