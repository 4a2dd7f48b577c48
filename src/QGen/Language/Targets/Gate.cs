namespace QGen.Targets;

/// <summary>A primitive gate with its angles, apart from the qubits that it acts on. Only U3 has the last two.</summary>
internal readonly record struct Gate(GateKind Kind, double Angle = 0, double Phi = 0, double Lambda = 0)
{
    public GateDefinition Definition => GateTable.Of(Kind);

    /// <summary>The matrix of a gate that has one target.</summary>
    public Matrix2 Matrix => Definition.Matrix!(this);

    // U3(t, p, l) is Rz(p) Ry(t) Rz(l) up to phase, so its inverse also exchanges the outer angles.
    public Gate Inverse => Definition.AngleCount switch
    {
        0 => new(Definition.Inverse),
        1 => new(Kind, -Angle),
        _ => new(Kind, -Angle, -Lambda, -Phi),
    };

    // The record's own would print the inverse, and its inverse, without end.
    public override string ToString() => FormattableString.Invariant($"{Definition.Name}({Angle}, {Phi}, {Lambda})");
}
