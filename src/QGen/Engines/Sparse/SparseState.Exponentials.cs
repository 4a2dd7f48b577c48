using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

// exp(i angle P) for a Pauli string P.
internal sealed partial class SparseState
{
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

        var pivot = call.Targets[pivotIndex];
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
        ApplyMatrix(call.Controls, pivot, PauliPairs.Rotation(call));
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
