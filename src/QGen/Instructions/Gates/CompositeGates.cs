namespace QGen.Circuits;

/// <summary>The gates that are defined by their parts. A circuit keeps each whole, under its own name.</summary>
public static class CompositeGates
{
    /// <summary>exp(-i angle XX/2).</summary>
    public static GateDefinition Rxx { get; } = PairRotation(nameof(Rxx), Pauli.X);

    /// <summary>exp(-i angle YY/2).</summary>
    public static GateDefinition Ryy { get; } = PairRotation(nameof(Ryy), Pauli.Y);

    /// <summary>exp(-i angle ZZ/2).</summary>
    public static GateDefinition Rzz { get; } = PairRotation(nameof(Rzz), Pauli.Z);

    /// <summary>Exchanges two qubits, with the factor i where they differ.</summary>
    public static GateDefinition ISwap { get; } = PhasedSwap(isAdjoint: false);

    private static GateDefinition PairRotation(string name, Pauli axis)
    {
        return new(name, 2, Expand)
        {
            AngleCount = 1,
            IsDiagonal = axis == Pauli.Z,
            Matrix = (gate, _) => GateTable.ExponentialMatrix(-gate.Angle / 2, axis, axis),
        };

        void Expand(in GateCall call, IGateSink parts) =>
            parts.Apply(new(new(GateKind.Exp, -call.Gate.Angle / 2), call.Controls, call.Targets, [axis, axis]));
    }

    private static GateDefinition PhasedSwap(bool isAdjoint)
    {
        var angle = isAdjoint ? -Math.PI / 4 : Math.PI / 4;
        return new(isAdjoint ? "ISWAPAdjoint" : "ISWAP", 2, Expand)
        {
            Label = isAdjoint ? "ISWAP†" : "ISWAP",
            FindInverse = () => isAdjoint ? ISwap : PhasedSwap(isAdjoint: true),
            Matrix = (_, _) =>
                GateTable.ExponentialMatrix(angle, Pauli.X, Pauli.X)
                * GateTable.ExponentialMatrix(angle, Pauli.Y, Pauli.Y),
        };

        void Expand(in GateCall call, IGateSink parts)
        {
            var (first, second) = (call.Targets[0], call.Targets[1]);
            parts.Put(GateKind.X, second, first);
            parts.Put(isAdjoint ? GateKind.SAdjoint : GateKind.S, second, call.Controls);
            parts.Put(GateKind.X, second, first);
            parts.Apply(new(new(GateKind.Swap), call.Controls, call.Targets));
        }
    }
}
