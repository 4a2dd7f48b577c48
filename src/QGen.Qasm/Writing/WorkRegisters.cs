using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>Groups a circuit's work qubits into registers.</summary>
/// <remarks>
/// A wire takes the name of a variable only if it is the same qubit of that variable in all its lives.
/// </remarks>
internal static class WorkRegisters
{
    public static List<(string Name, int[] Wires)> Of(Circuit circuit)
    {
        var holders = HoldersIn(circuit.Width > circuit.QubitCount ? circuit.Instructions : []);
        List<(string Name, List<int> Wires)> named = [];
        List<int> others = [];
        for (var wire = circuit.QubitCount; wire < circuit.Width; wire++)
        {
            var (name, index) = holders.GetValueOrDefault(wire);
            if (name is not null && index == 0)
            {
                named.Add((name, []));
            }

            var follows = named is [.., var last] && last.Name == name && last.Wires.Count == index;
            (follows ? named[^1].Wires : others).Add(wire);
        }

        return [.. named.Append((Name: "work", Wires: others)).Where(each => each.Wires is not [])
            .Select(each => (each.Name, each.Wires.ToArray()))];
    }

    private static Dictionary<int, (string? Name, int Index)> HoldersIn(Block block)
    {
        Dictionary<int, (string? Name, int Index)> holders = [];
        foreach (var allocate in Blocks.AllIn(block).OfType<AllocateInstruction>())
        {
            var holder = (allocate.Name, allocate.Index ?? 0);
            holders[allocate.Qubit] = holders.GetValueOrDefault(allocate.Qubit, holder) == holder ? holder : default;
        }

        return holders;
    }
}
