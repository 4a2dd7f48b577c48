using QGen.Circuits;

namespace QGen.Execution.Models;

/// <summary>
/// A kind of gate with a number of controls, as a noise model names it: a C for each control, then the gate.
/// </summary>
/// <param name="Name">The name of its definition.</param>
/// <param name="Controls">Its controls.</param>
/// <param name="Targets">Its targets, if all gates of the name have as many.</param>
internal readonly record struct GateName(string Name, int Controls, int? Targets)
{
    private static readonly GateDefinition[] Definitions =
    [
        .. GateTable.All,
        CompositeGates.Rxx, CompositeGates.Ryy, CompositeGates.Rzz, CompositeGates.ISwap, CompositeGates.ISwap.Inverse,
    ];

    /// <exception cref="ArgumentException">There is no such gate.</exception>
    public static GateName Parse(string gate)
    {
        var stem = gate.TrimStart('C', 'c');
        var controls = gate.Length - stem.Length;
        if (Is("Unitary"))
        {
            return new("Unitary", controls, null);
        }

        stem = Is("NOT") ? "X" : stem;
        return Array.Find(Definitions, known => Is(known.Name) || Is(known.QasmName)) is { } found
            ? new(found.Name, controls, found.TargetCount)
            : throw new ArgumentException(
                $"No gate is called '{gate}'. Write a C for each control, as in CZ or CCNOT, and then one of "
                + $"{string.Join(", ", Definitions.Select(known => known.Name))} or Unitary.",
                nameof(gate));

        bool Is(string? name) => stem.Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    public bool Matches(in GateCall gate) => gate.Controls.Length == Controls
        && (gate.Gate.Definition.Name == Name || (Name, gate.Gate.Definition.Name) is ("Unitary", "UnitaryAdjoint"));
}
