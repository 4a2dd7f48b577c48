using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Circuits;

namespace QGen.Engines.Sparse;

/// <summary>Applies exp(i angle P) for a Pauli string P to the rows of a table.</summary>
internal static class RowExponentials
{
    // CNOTs from one flipped wire, the pivot, leave it the only one that differs within a pair, and a sign on either
    // side of the rotation takes care of the pairs whose parity is odd.
    public static void Apply(in GateCall call, RowGates rows)
    {
        var pivotIndex = call.Paulis.IndexOfAnyExcept(Pauli.Z);
        if (pivotIndex < 0)
        {
            var phase = GateTable.Phase(call.Gate.Angle);
            if (phase != Complex.One)
            {
                rows.Scale(rows.Table.Select(call.Controls).NarrowByParity(call.Targets, isOdd: false), phase);
                var odd = rows.Table.Select(call.Controls).NarrowByParity(call.Targets, isOdd: true);
                rows.Scale(odd, Complex.Conjugate(phase));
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

        SpreadPivot(call, pivotIndex, rows);
        NegateOddPairs(pivot, signed, rows);
        rows.ApplyMatrix(call.Controls, pivot, PauliPairs.Rotation(call));
        NegateOddPairs(pivot, signed, rows);
        SpreadPivot(call, pivotIndex, rows);
    }

    private static void SpreadPivot(in GateCall call, int pivotIndex, RowGates rows)
    {
        for (var i = pivotIndex + 1; i < call.Targets.Length; i++)
        {
            if (call.Paulis[i] != Pauli.Z)
            {
                rows.Flip([call.Targets[pivotIndex]], call.Targets[i]);
            }
        }
    }

    private static void NegateOddPairs(int pivot, List<int> signed, RowGates rows) =>
        rows.Scale(rows.Table.Select([pivot]).NarrowByParity(CollectionsMarshal.AsSpan(signed), isOdd: true), -1);
}
