using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Qasm.Writing;

/// <summary>Groups a circuit's work qubits into registers.</summary>
/// <remarks>
/// A wire takes the name of a variable only if it is the same qubit of that variable in all its lives.
/// </remarks>
internal sealed class WorkRegisters
{
    private readonly HashSet<Block> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<int, (string? Name, int Index)> holders = [];

    public static List<(string Name, int[] Wires)> Of(Circuit circuit)
    {
        var finder = new WorkRegisters();
        finder.Search(circuit.Width > circuit.QubitCount ? circuit.Instructions : []);
        List<(string Name, List<int> Wires)> named = [];
        List<int> others = [];
        for (var wire = circuit.QubitCount; wire < circuit.Width; wire++)
        {
            var (name, index) = finder.holders.GetValueOrDefault(wire);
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

    private void Search(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (var instruction in seen.Add(block) ? block : [])
        {
            if (instruction is AllocateInstruction allocate)
            {
                var holder = (allocate.Name, allocate.Index ?? 0);
                holders[allocate.Qubit] = holders.GetValueOrDefault(allocate.Qubit, holder) == holder
                    ? holder
                    : default;
            }

            Array.ForEach(Blocks.In(instruction), Search);
        }
    }
}
