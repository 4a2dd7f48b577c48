using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using QGen.Execution;
using QGen.Runtime;
using static System.FormattableString;

namespace QGen;

/// <summary>Looks at the simulated state without disturbing it, as no hardware can. For tests and debugging.</summary>
/// <remarks>While a circuit is built or counted, dumps and assertions on the state do nothing.</remarks>
public static class Inspect
{
    /// <summary>Prints the amplitudes of all live qubits, to the console by default. The first allocated is the rightmost bit.</summary>
    public static void Dump(TextWriter? writer = null)
    {
        var run = QuantumRun.Require("Inspect.Dump");
        Probe(run, state => (writer ?? Console.Out).Write(StateListing.Format(state, WiresOf(run.Qubits.Live))));
    }

    /// <summary>The amplitudes of a register of up to 26 qubits, indexed by its integer value.</summary>
    /// <remarks>The global phase is kept when all other qubits are in a basis state.</remarks>
    /// <exception cref="QuantumException">The register is entangled with other qubits, and so has no amplitudes of its own.</exception>
    public static MathNet.Numerics.LinearAlgebra.Vector<Complex> Amplitudes(Register qs)
    {
        var (run, state) = StateNow("Inspect.Amplitudes", qs);
        return CreateVector.Dense(RegisterState.Extract(state, qs, others: [.. run.Qubits.Live.Except(qs)]));
    }

    /// <summary>The probability that measuring <paramref name="q"/> would give <paramref name="outcome"/>.</summary>
    public static double Probability(Qubit q, Result outcome) => Probability(q, outcome.Read() ? 1 : 0);

    /// <summary>The probability that measuring <paramref name="qs"/> would give <paramref name="value"/>.</summary>
    public static double Probability(Register qs, BigInteger value) =>
        StateNow("Inspect.Probability", qs).State.Probability(WiresOf(qs), BitPattern.BitsOf(value, qs.Length));

    /// <summary>The probability of each value of a register of up to 26 qubits, which may be entangled with others.</summary>
    public static double[] Probabilities(Register qs) => RegisterState.Distribution(StateNow("Inspect.Probabilities", qs).State, qs);

    /// <summary>The exact mean of an observable, whose position i is the qubit i of <paramref name="qs"/>.</summary>
    public static double ExpectationOf(PauliSum observable, Register qs)
    {
        ArgumentNullException.ThrowIfNull(observable);
        var (run, state) = StateNow("Inspect.ExpectationOf", qs);
        return qs.Length >= observable.QubitCount
            ? state.Expectation(WiresOf([.. qs, .. run.Qubits.Live.Except(qs)]), observable)
            : throw new ArgumentException(
                Invariant($"The observable needs {observable.QubitCount} qubits, not {qs.Length}."), nameof(qs));
    }

    /// <summary>Throws a <see cref="QuantumException"/> unless <paramref name="q"/> would give <paramref name="outcome"/> with the expected probability.</summary>
    public static void AssertProbability(Qubit q, Result outcome, double expected, double tolerance = 1e-9) =>
        AssertProbability(q, outcome.Read() ? 1 : 0, expected, tolerance);

    /// <summary>Throws a <see cref="QuantumException"/> unless <paramref name="qs"/> would give <paramref name="value"/> with the expected probability.</summary>
    /// <remarks>Under control it looks at the part of the state where the controls are 1.</remarks>
    public static void AssertProbability(Register qs, BigInteger value, double expected, double tolerance = 1e-9)
    {
        const string Action = "Inspect.AssertProbability";
        var run = QuantumRun.Require(Action);
        Register controls = [.. run.Controls.Active];
        Register both = [.. controls, .. qs];
        run.RequireUsable(Action, both);
        bool[] ones = [.. controls.Select(_ => true)];
        var bits = BitPattern.BitsOf(value, qs.Length);
        Probe(run, state =>
        {
            var reached = controls.Length == 0 ? 1 : state.Probability(WiresOf(controls), ones);
            var actual = state.Probability(WiresOf(both), [.. ones, .. bits]) / reached;
            if (reached > state.NoiseFloor && !(Math.Abs(actual - expected) <= tolerance))
            {
                var subject = qs.Length == 1 ? qs[0].ToString() : $"the register that starts with {(qs.Length == 0 ? "no qubit" : qs[0])}";
                throw new QuantumException(Invariant($"The probability of {value} on {subject} is {actual:G12}, not {expected} within {tolerance}."));
            }
        });
    }

    /// <summary>Throws a <see cref="QuantumException"/> unless two operations have the same matrix, global phase included.</summary>
    /// <remarks>It uses up to 12 qubits of its own, and works inside or outside a run.</remarks>
    public static void AssertEqual(int qubits, Unitary expected, Unitary actual, double tolerance = 1e-9)
    {
        var (wanted, found) = (Simulator.MatrixOf(qubits, expected), Simulator.MatrixOf(qubits, actual));
        foreach (var (row, column, entry) in wanted.EnumerateIndexed())
        {
            if (!((entry - found[row, column]).Magnitude <= tolerance))
            {
                throw new QuantumException(string.Create(
                    CultureInfo.InvariantCulture,
                    $"The operations differ: input {column} gives output {row} the amplitude {StateListing.Format(found[row, column])}, not {StateListing.Format(entry)}.{PhaseHint(wanted, found, tolerance)}"));
            }
        }
    }

    internal static int[] WiresOf(Register qs) => [.. qs.Select(q => q.Wire)];

    private static string PhaseHint(Matrix<Complex> wanted, Matrix<Complex> found, double tolerance)
    {
        var overlap = wanted.Conjugate().PointwiseMultiply(found).RowSums().Sum() / wanted.RowCount;
        return (found - (wanted * overlap)).Enumerate().All(entry => entry.Magnitude <= tolerance)
            ? Invariant($" They differ only by a global phase of {overlap.Phase:G6} radians, which shows under control.")
            : "";
    }

    private static void Probe(QuantumRun run, Action<IStateReader> probe)
    {
        if (run.Backend is IStateReader state)
        {
            run.Probe(() => probe(state));
        }
    }

    private static (QuantumRun Run, IStateReader State) StateNow(string action, Register qs)
    {
        var run = QuantumRun.Require(action);
        run.RequireUsable(action, qs);
        return run.ReversibleDepth > 0
            ? throw new QuantumException($"{action} is inside code that must be reversible, whose gates cannot depend on the state. Use Inspect.Dump or Inspect.AssertProbability there.")
            : (run, run.Backend as IStateReader ?? throw new QuantumException(
                $"{action} needs a simulator: a circuit, a count or this back end has no state to read."));
    }
}
