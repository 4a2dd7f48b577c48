using System.Numerics;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

// Measurement and reset, which have no variants.
public static partial class Gates
{
    /// <summary>Measures a qubit in the computational basis, and leaves it in the state found.</summary>
    public static Result M(Qubit q) => QuantumRun.Require(nameof(M)).Measure(nameof(M), q);

    /// <summary>Measures a qubit in the computational basis, and resets it to 0.</summary>
    public static Result MResetZ(Qubit q) => MeasureAndReset(nameof(MResetZ), q);

    /// <summary>Measures a qubit in the X basis, where Zero is the eigenvalue +1, and resets it to 0.</summary>
    public static Result MResetX(Qubit q) => MeasureAndReset(nameof(MResetX), Pauli.X, q);

    /// <summary>Measures a qubit in the Y basis, where Zero is the eigenvalue +1, and resets it to 0.</summary>
    public static Result MResetY(Qubit q) => MeasureAndReset(nameof(MResetY), Pauli.Y, q);

    /// <summary>Measures each qubit in the computational basis, and leaves it in the state found.</summary>
    public static Result[] MeasureEach(Register qs)
    {
        var run = RequireMeasurable(nameof(MeasureEach), qs);
        return [.. qs.Select(q => run.Measure(nameof(MeasureEach), q))];
    }

    /// <summary>Measures a register of up to 63 qubits as an integer, and resets it to 0.</summary>
    public static long MeasureInteger(Register qs) => (long)NumberOf(MeasureDigits(qs));

    /// <summary>Measures a register of any length as an integer, and resets it to 0.</summary>
    public static BigInteger MeasureBigInteger(Register qs) => NumberOf(MeasureAndResetEach(nameof(MeasureBigInteger), qs));

    /// <summary>Measures one qubit in the basis of a Pauli: Zero is the eigenvalue +1, and One is -1.</summary>
    public static Result Measure(Pauli pauli, Qubit q) => Measure([pauli], q);

    /// <summary>Measures a product of Paulis jointly, learning nothing else: Zero is the eigenvalue +1, and One is -1.</summary>
    public static Result Measure(IReadOnlyList<Pauli> paulis, Register qs)
    {
        var run = RequireMeasurable(nameof(Measure), qs);
        var (factors, qubits) = PauliString.Of(run, nameof(Measure), paulis, qs);
        var outcome = Result.Zero;
        if (qubits.Length > 0)
        {
            Within(() => GatherParity(factors, qubits), apply: () => outcome = run.Measure(nameof(Measure), qubits[^1]));
            qubits[^1].LastUse = qubits.Length == 1 ? Qubit.JustMeasured : 0;
        }

        return outcome;
    }

    /// <summary>Sets a qubit to 0. This measures it, so qubits that are entangled with it collapse.</summary>
    public static void Reset(Qubit q) => QuantumRun.Require(nameof(Reset)).Reset(nameof(Reset), q);

    /// <summary>Sets every qubit of a register to 0.</summary>
    public static void ResetAll(Register qs)
    {
        var run = RequireMeasurable(nameof(ResetAll), qs);
        foreach (var q in qs)
        {
            run.Reset(nameof(ResetAll), q);
        }
    }

    /// <summary>The outcomes of <see cref="MeasureInteger"/>, unread.</summary>
    internal static Result[] MeasureDigits(Register qs) => qs.Length <= 63
        ? MeasureAndResetEach(nameof(MeasureInteger), qs)
        : throw new ArgumentException(
            FormattableString.Invariant($"A long holds 63 qubits, not {qs.Length}. Use MeasureBigInteger."), nameof(qs));

    private static QuantumRun RequireMeasurable(string action, Register qs)
    {
        var run = QuantumRun.Require(action);
        run.RequireUsable(action, qs);
        run.RequireIrreversibleAllowed(action, qs.Length > 0 ? qs[0] : null);
        return run;
    }

    private static Result MeasureAndReset(string action, Qubit q)
    {
        var run = QuantumRun.Require(action);
        var outcome = run.Measure(action, q);
        run.Reset(action, q);
        return outcome;
    }

    private static Result MeasureAndReset(string action, Pauli basis, Qubit q)
    {
        var run = QuantumRun.Require(action);
        run.RequireUsable(action, q);
        run.RequireIrreversibleAllowed(action, q);
        GatherParity([basis], [q]);
        return MeasureAndReset(action, q);
    }

    private static Result[] MeasureAndResetEach(string action, Register qs)
    {
        (RequireMeasurable(action, qs).Backend as IBranchingBackend)?.ExpectReads(qs.Length);
        var outcomes = new Result[qs.Length];
        for (var i = 0; i < outcomes.Length; i++)
        {
            outcomes[i] = MeasureAndReset(action, qs[i]);
        }

        return outcomes;
    }

    private static BigInteger NumberOf(Result[] outcomes)
    {
        var bytes = new byte[(outcomes.Length / 8) + 1];
        for (var i = 0; i < outcomes.Length; i++)
        {
            bytes[i / 8] |= (byte)(outcomes[i].Read() ? 1 << (i % 8) : 0);
        }

        return new(bytes, isUnsigned: true);
    }

    // Turns the product into Z on the last qubit.
    private static void GatherParity(Pauli[] paulis, Qubit[] qubits)
    {
        for (var i = 0; i < qubits.Length; i++)
        {
            if (paulis[i] == Pauli.Y)
            {
                SAdjoint(qubits[i]);
            }

            if (paulis[i] != Pauli.Z)
            {
                H(qubits[i]);
            }
        }

        foreach (var q in qubits.AsSpan(..^1))
        {
            CNOT(q, qubits[^1]);
        }
    }
}
