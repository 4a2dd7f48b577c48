using QGen.Generator.Tests.Support;

namespace QGen.Generator.Tests.Feedback;

/// <summary>Bodies on three qubits <c>qs</c> with an integer <c>n</c>, which are compiled together.</summary>
internal sealed class FeedbackCases(string[] bodies, bool loopsFirst)
{
    private const string Library = """
        public static partial class Other
        {
            [Operation] public static bool Coin(Qubit q) { H(q); return MResetZ(q) == Result.One; }
            [Operation] public static int Tries(Qubit q) { var n = 1; while (!Coin(q)) n++; return n; }
            [Operation] public static (Result Low, int High) Pair(Register qs) => (M(qs[0]), (int)MeasureInteger(qs[1..]));
            [Operation] public static void Turn(double angle, Qubit q) { H(q); Rz(angle / 3, q); }
            public static int Foreign(long value) => (int)(value * value % 3);
        }
        """;

    private const string Helpers = """
        enum Fault { None, Flip, Phase = 5 }
        record Report(long Value, bool Flag);
        static partial class Own
        {
            public static int Total;
            public static readonly int[] Table = [2, 0, 1, 1, 0, 2, 2, 0];
            public static int Decode(bool a, bool b) => a ? (b ? 1 : 0) : 2;
            public static bool Peek(Qubit q) => M(q) == Result.One;
            public static void Fix(Result r, Qubit q) { if (r == Result.One) X(q); }
            public static int Weight(bool[] bits) => bits.Count(bit => bit);
            [Operation] public static Result Differ(Qubit a, Qubit b) { using var t = Qubit.Allocate(); CNOT(a, t); CNOT(b, t); return M(t); }
            [Operation] public static bool[] Syndrome(Register qs) { var s = new bool[2]; for (var i = 0; i < 2; i++) s[i] = M(qs[i]) != M(qs[i + 1]); return s; }
            [Operation] public static void Correct(bool[] s, Register qs) { if (s[0]) X(qs[0]); if (s[1]) X(qs[2]); }
            [Operation] public static int Classify(Register qs) { if (M(qs[0]) == Result.One) return 2; if (M(qs[1]) == Result.One) return 1; return 0; }
            [Operation] public static (bool, int) Either(Register qs) { if (Peek(qs[0])) return (Peek(qs[1]), 1); return (false, 2); }
            [Operation(Functors.None)] public static void Clear(Qubit q, double angle = 0.25, Fault fault = Fault.Phase) { if (M(q) == Result.One) Rx(angle * (int)fault, q); }
            [Operation] public static T Pick<T>(Qubit q, T one, T zero) => M(q) == Result.One ? one : zero;
            [Operation(Functors.None)] public static void Retry(Qubit q, int left) { if (left > 0 && M(q) == Result.One) { H(q); Retry(q, left - 1); } }
            [Operation(Functors.None)] public static void Recur(Qubit q) { if (M(q) == Result.One) Recur(q); }
        }
        partial class Device(double tilt) { [Operation] public bool Probe(Qubit q) { Ry(tilt, q); return M(q) == Result.One; } }
        """;

    private static readonly Lazy<Generated> Referenced = new(() => Generated.From(Library));

    private readonly Lazy<System.Reflection.Assembly> assembly = new(() => Generated.From(
        [Generated.Usings + Helpers, .. bodies.Select((body, i) => Source(body, i, loopsFirst))], Referenced.Value).Load(Referenced.Value));

    public TheoryData<string> All => [.. bodies];

    public (Action<Register> Program, Circuit Circuit) Build(string body) =>
        FeedbackAssert.MainOf(assembly.Value.GetType($"Case{Array.IndexOf(bodies, body)}")!, qubits: 3);

    // Trying the outcomes in turn cannot get past a loop, so a circuit with one shows that the body was lifted.
    private static string Source(string body, int index, bool loopsFirst) => $$"""
        {{Generated.Usings.TrimEnd()}} using static Own; using static Other; using static QGen.Result;
        static partial class Case{{index}}
        {
            [Operation(Functors.None)] public static void Main(Register qs) { {{(loopsFirst ? "while (M(qs[0]) == One) H(qs[0]);" : "")}} Body(qs, 3, qs => S(qs[0]), q => T(q)); }
            [Operation(Functors.None)] static void Body(Register qs, int n, Unitary unitary, Action<Qubit> action) { var (a, b, c) = (qs[0], qs[1], qs[2]);
                {{body}} }
        }
        """;
}
