using System.Collections;
using System.Numerics;
using QGen.Circuits;
using QGen.CompilerServices;
using QGen.Drawing;
using QGen.Runtime;

namespace QGen.Recording;

/// <summary>Copies what a circuit keeps of a call. It holds on to nothing mutable, and reads no outcome.</summary>
internal static class CallHeaders
{
    private const int LongestList = 8;

    public static CallHeader Of(OperationCall call) =>
        new(call.Name, new(Array.ConvertAll(call.Arguments, ArgumentOf)), call.IsAdjoint, WiresOf(call.Controls), call.Owner);

    public static bool IsImmutable(object? value) => value
        is null or int or long or double or bool or BigInteger or Enum or string or Complex or Result { Pending: null }
        or uint or ulong or short or ushort or byte or sbyte or char or float or decimal or Int128 or UInt128;

    private static CircuitArgument ArgumentOf(CallArgument argument) => argument.Value switch
    {
        Qubit qubit => new(argument.Name, null, WiresOf(qubit)),
        Register register => new(argument.Name, null, WiresOf(register)),
        IReadOnlyList<Qubit?> qubits => new(argument.Name, null, WiresOf([.. qubits.OfType<Qubit>()])),
        IReadOnlyList<Register> registers => new(argument.Name, null, WiresOf([.. registers.SelectMany(register => register)])),
        var value when IsImmutable(value) => new(argument.Name, value),
        IList { Count: <= LongestList } list when list.Cast<object?>().All(IsImmutable) =>
            new(argument.Name, $"[{string.Join(", ", list.Cast<object?>().Select(Labels.Value))}]"),
        _ => new(argument.Name, null),
    };

    private static ValueList<int> WiresOf(Register register)
    {
        var wires = new int[register.Length];
        var (run, count) = (QuantumRun.Current, 0);
        foreach (var qubit in register)
        {
            // A qubit that is not of this run has no wire here, and the first gate on it will say so.
            if (qubit.Wire != Qubit.NoWire && qubit.Allocation.Run == run)
            {
                wires[count++] = qubit.Wire;
            }
        }

        return new(count == wires.Length ? wires : wires[..count]);
    }
}
