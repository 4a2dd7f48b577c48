using QGen.Circuits;
using QGen.Recording;
using QGen.Runtime;

namespace QGen.Resources;

/// <summary>All that decides the figures of a call that is marked to be counted once.</summary>
/// <param name="Key">The call with the number of its qubits in place of their wires.</param>
/// <param name="Wires">The wires of its controls and its arguments, in order.</param>
internal readonly record struct CallShape(CallHeader Key, int[] Wires)
{
    /// <summary>Gives null if the call cannot be told from others: it has an argument that may change, or names a qubit twice.</summary>
    public static CallShape? Of(OperationCall call, bool[] scratch)
    {
        if (call.Owner is null || !call.Arguments.All(argument => argument.Value is Qubit or Register || CallHeaders.IsImmutable(argument.Value)))
        {
            return null;
        }

        var header = CallHeaders.Of(call);
        List<int> wires = [.. header.Controls.Span];
        foreach (var argument in header.Arguments)
        {
            wires.AddRange(argument.Wires.GetValueOrDefault().Span);
        }

        // A Qubit and a Register of one may belong to different overloads.
        var lengths = header.Arguments.Select((argument, i) =>
            argument.Wires is { } held
                ? CircuitArgument.OfQubits(argument.Name, [call.Arguments[i].Value is Qubit ? -1 : held.Count])
                : argument);
        return AreDistinct(wires, scratch) ? new(header with { Arguments = [.. lengths], Controls = [header.Controls.Count] }, [.. wires]) : null;
    }

    private static bool AreDistinct(List<int> wires, bool[] seen)
    {
        var repeats = false;
        foreach (var wire in wires)
        {
            repeats |= seen[wire];
            seen[wire] = true;
        }

        foreach (var wire in wires)
        {
            seen[wire] = false;
        }

        return !repeats;
    }
}
