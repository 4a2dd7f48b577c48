using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Targets;

namespace QGen.Simulation.Sparse;

// exp(i angle P) for a Pauli string P.
internal sealed partial class SparseState
{
    // P takes x to i^y (-1)^(x.z) times x with its X and Y wires flipped, where y counts the Ys and z marks the Ys and Zs.
    // CNOTs from one flipped wire, the pivot, leave it the only one that differs within a pair, and a sign on either side of the
    // rotation takes care of the pairs whose parity is odd.
    private void ApplyExponential(in GateCall call)
    {
        var pivotIndex = call.Paulis.IndexOfAnyExcept(Pauli.Z);
        if (pivotIndex < 0)
        {
            var phase = GateTable.Phase(call.Gate.Angle);
            if (phase != Complex.One)
            {
                Scale(table.NarrowByParity(Table.Select(call.Controls), call.Targets, isOdd: false), phase);
                Scale(table.NarrowByParity(table.Select(call.Controls), call.Targets, isOdd: true), Complex.Conjugate(phase));
            }

            return;
        }

        var (sin, cos) = Math.SinCos(call.Gate.Angle);
        var (pivot, ys) = (call.Targets[pivotIndex], call.Paulis.Count(Pauli.Y));
        var lower = (ys % 4) switch { 0 => new(0, sin), 1 => -sin, 2 => new(0, -sin), _ => new Complex(sin, 0) };
        List<int> signed = [];
        for (var i = 0; i < call.Targets.Length; i++)
        {
            if (i != pivotIndex && call.Paulis[i] != Pauli.X)
            {
                signed.Add(call.Targets[i]);
            }
        }

        SpreadPivot(call, pivotIndex);
        NegateOddPairs(pivot, signed);
        ApplyMatrix(call.Controls, pivot, new(cos, -Complex.Conjugate(lower), lower, cos));
        NegateOddPairs(pivot, signed);
        SpreadPivot(call, pivotIndex);
    }

    private void SpreadPivot(in GateCall call, int pivotIndex)
    {
        for (var i = pivotIndex + 1; i < call.Targets.Length; i++)
        {
            if (call.Paulis[i] != Pauli.Z)
            {
                Flip([call.Targets[pivotIndex]], call.Targets[i]);
            }
        }
    }

    private void NegateOddPairs(int pivot, List<int> signed) =>
        Scale(table.NarrowByParity(Table.Select([pivot]), CollectionsMarshal.AsSpan(signed), isOdd: true), -1);
}
