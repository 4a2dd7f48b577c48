using QGen.Circuits;

namespace QGen.Engines;

/// <summary>Finds the <see cref="GateShape"/> of a call.</summary>
internal static class GateShapes
{
    public static GateShape Of(in GateCall call) => call.Gate.Kind switch
    {
        GateKind.X or GateKind.Y or GateKind.Swap => GateShape.Permutation,
        GateKind.Exp => call.Paulis.ContainsAnyExcept(Pauli.Z) ? GateShape.Branching : GateShape.Diagonal,
        _ => call.Gate.Definition.IsDiagonal ? GateShape.Diagonal : GateShape.Branching,
    };
}
