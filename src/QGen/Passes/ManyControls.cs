using static QGen.Circuits.GateKind;

namespace QGen.Circuits;

/// <summary>The ways to take controls off a gate that need other qubits than its own.</summary>
internal static class ManyControls
{
    /// <summary>Computes the conjunction of the controls into a work qubit, with a ladder of Toffoli gates.</summary>
    public static bool TryWithWork(in GateCall call, IWorkQubits work, IGateSink parts)
    {
        var controls = call.Controls;
        if (call.Gate.Kind == R1 && Angles.Eighths(call.Gate.Angle) is (0 or 4) and var eighths)
        {
            if (eighths == 4)
            {
                parts.Put(Z, call.Targets[0], controls);
            }

            return true;
        }

        // An X keeps its last control, since a Toffoli gate can take two. Other kinds turn into these.
        var gathered = call.Gate.Kind switch
        {
            X => controls.Length - 1,
            H or Rx or Ry or Rz or R1 or U3 => controls.Length,
            _ => 0,
        };
        if (gathered < 2)
        {
            return false;
        }

        var rungs = new int[gathered];
        rungs[0] = controls[0];
        for (var i = 1; i < gathered; i++)
        {
            parts.Put(X, rungs[i] = work.Allocate(), rungs[i - 1], controls[i]);
        }

        parts.Apply(new(call.Gate, [rungs[^1], .. controls[gathered..]], call.Targets));
        for (var i = gathered - 1; i >= 1; i--)
        {
            parts.Put(X, rungs[i], rungs[i - 1], controls[i]);
            work.Release(rungs[i]);
        }

        return true;
    }

    /// <summary>Splits an X with three or more controls, if a qubit outside it can be borrowed.</summary>
    public static bool TryByBorrowing(in GateCall call, IEnumerable<int> borrowable, IGateSink parts)
    {
        if (call.Gate.Kind != X || call.Controls.Length < 3)
        {
            return false;
        }

        var (controls, target) = (call.Controls.ToArray(), call.Targets[0]);
        int[] spare = [.. borrowable.Except([.. controls, target]).Take(controls.Length - 2)];
        for (var round = 0; round < 2 && spare.Length > 0; round++)
        {
            if (spare.Length == controls.Length - 2)
            {
                ToggleByLadder(controls, spare, target, parts);
                continue;
            }

            // Toggling on the second half and the spare qubit, before and after the first half flips that qubit,
            // leaves their product.
            var half = (controls.Length + 1) / 2;
            parts.Put(X, target, [.. controls[half..], spare[0]]);
            parts.Put(X, spare[0], controls.AsSpan(0, half));
        }

        return spare.Length > 0;
    }

    // The same toggling, down a ladder with one spare qubit for each rung, and up again.
    private static void ToggleByLadder(int[] controls, int[] spare, int target, IGateSink parts)
    {
        parts.Put(X, target, controls[^1], spare[^1]);
        for (var step = 1 - spare.Length; step < spare.Length; step++)
        {
            var rung = Math.Abs(step);
            parts.Put(X, spare[rung], rung == 0 ? [controls[0], controls[1]] : [controls[rung + 1], spare[rung - 1]]);
        }
    }
}
