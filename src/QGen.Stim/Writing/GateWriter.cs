using System.Globalization;
using QGen.Circuits;

namespace QGen.Stim.Writing;

/// <summary>Writes Clifford gates, and gathers the Paulis that are under conditions.</summary>
/// <remarks>
/// Only the sum of a qubit's corrections has to be a parity, since C# records one as nested branches.
/// </remarks>
internal sealed class GateWriter : IGateSink
{
    private readonly Lines lines;
    private readonly Records records;
    private readonly CliffordDecomposer decomposer;
    private readonly SortedDictionary<(char Pauli, int Qubit), Polynomial> corrections = [];
    private bool isPauli;

    public GateWriter(Lines lines, Records records) =>
        (this.lines, this.records, decomposer) = (lines, records, new(this));

    /// <summary>When the gates that come now apply.</summary>
    public Polynomial Condition { get; set; } = Polynomial.True;

    public void Write(in GateCall gate)
    {
        isPauli = true;
        if (!decomposer.TryApply(gate))
        {
            throw Refusals.Of($"{CliffordDecomposer.Describe(gate)}, which is no Clifford gate");
        }

        if (!isPauli && !Condition.IsTrue)
        {
            throw Refusals.Conditional(CliffordDecomposer.Describe(gate));
        }
    }

    /// <summary>Writes the corrections that have been gathered.</summary>
    public void Flush()
    {
        if (corrections.Count == 0)
        {
            return;
        }

        foreach (var ((pauli, qubit), parity) in corrections)
        {
            foreach (var symbol in Records.SymbolsOf(parity))
            {
                string[] targets = [records.TargetOf(symbol), qubit.ToString(CultureInfo.InvariantCulture)];
                lines.AddTargets($"C{pauli}", [], targets, isShared: true);
            }

            if (parity.Terms.Contains([]))
            {
                lines.Add($"{pauli}", [], qubit);
            }
        }

        corrections.Clear();
    }

    void IGateSink.Apply(in GateCall gate)
    {
        var kind = gate.Gate.Kind;
        if (kind == GateKind.GlobalPhase)
        {
            return;
        }

        isPauli &= gate.Controls.IsEmpty && kind is GateKind.X or GateKind.Y or GateKind.Z;
        if (Condition.IsTrue)
        {
            Flush();
            lines.Add(
                gate.Controls.IsEmpty ? NameOf(kind) : "C" + NameOf(kind), [], [.. gate.Controls, .. gate.Targets]);
            return;
        }

        foreach (var pauli in kind == GateKind.Y ? "XZ" : kind == GateKind.X ? "X" : "Z")
        {
            var key = (pauli, gate.Targets[0]);
            corrections[key] = corrections.GetValueOrDefault(key, Polynomial.False).Xor(Condition);
        }
    }

    private static string NameOf(GateKind kind) => kind switch
    {
        GateKind.SAdjoint => "S_DAG",
        GateKind.SX => "SQRT_X",
        GateKind.SXAdjoint => "SQRT_X_DAG",
        GateKind.Swap => "SWAP",
        _ => kind.ToString(),
    };
}
