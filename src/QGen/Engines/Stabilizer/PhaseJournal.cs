using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Stabilizer;

/// <summary>
/// Keeps the global phase, which a tableau lacks. It notes each step, and does the work only when asked.
/// </summary>
/// <param name="capacity">
/// The steps that it keeps. Then it catches up, or gives up if that would slow the run much.
/// </param>
internal sealed class PhaseJournal(int capacity = PhaseJournal.DefaultCapacity)
{
    public const int DefaultCapacity = 1 << 23;
    public const int MostQubitsToCatchUp = 128;

    private readonly ChForm form = new();
    private List<CliffordStep>? steps = [];
    private double angle;

    public bool IsLost => steps is null;

    public static QuantumException Lost() => new(FormattableString.Invariant(
        $"The amplitudes cannot be read, since their global phase is not known. On more than {MostQubitsToCatchUp} ")
        + FormattableString.Invariant($"qubits, the stabilizer engine follows it for {DefaultCapacity:N0} gates. ")
        + "Probabilities can still be read.");

    public void Turn(double added) => angle = Math.IEEERemainder(angle + GateTable.Phase(added).Phase, Math.Tau);

    public void Add(CliffordStep step, int qubits)
    {
        steps?.Add(step);
        if (steps?.Count >= capacity)
        {
            if (qubits <= MostQubitsToCatchUp)
            {
                CatchUp(qubits);
            }
            else
            {
                steps = null;
            }
        }
    }

    /// <summary>The phase of a basis state's amplitude, which must not be 0.</summary>
    public Complex PhaseAt(ReadOnlySpan<ulong> basisState, int qubits)
    {
        CatchUp(qubits);
        var eighths = form.EighthsAt(basisState);
        return AffineState.PowerOfI(eighths / 2) * GateTable.Phase(angle + (eighths % 2 * Math.PI / 4));
    }

    private void CatchUp(int qubits)
    {
        form.Widen(qubits);
        (steps ?? throw Lost()).ForEach(form.Apply);
        steps.Clear();
    }
}
