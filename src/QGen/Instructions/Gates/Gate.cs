using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>A gate with its angles, apart from the qubits that it acts on.</summary>
public readonly record struct Gate
{
    // Null for a primitive, which engines tell by its kind alone.
    private readonly GateDefinition? composite;

    /// <summary>Creates a primitive gate. The angles that it does not take stay 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gate(GateKind kind, double angle = 0, double phi = 0, double lambda = 0) =>
        (Kind, Angle, Phi, Lambda) = (kind, angle, phi, lambda);

    /// <summary>Creates a gate from its definition, such as one of the <see cref="CompositeGates"/>.</summary>
    public Gate(GateDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        Kind = definition.Kind;
        composite = Kind == GateKind.Composite ? definition : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Gate(GateKind kind, double angle, double phi, double lambda, GateDefinition? composite) =>
        (Kind, Angle, Phi, Lambda, this.composite) = (kind, angle, phi, lambda, composite);

    /// <summary>Which primitive it is, if any.</summary>
    public GateKind Kind { get; }

    /// <summary>Its first angle, in radians.</summary>
    public double Angle { get; init; }

    /// <summary>The second angle of <see cref="GateKind.U3"/>.</summary>
    public double Phi { get; init; }

    /// <summary>The third angle of <see cref="GateKind.U3"/>.</summary>
    public double Lambda { get; init; }

    /// <summary>What all gates of its name have in common.</summary>
    public GateDefinition Definition => composite ?? GateTable.Of(Kind);

    /// <summary>The gate that undoes it, global phase included.</summary>
    public Gate Inverse => Definition.AngleCount switch
    {
        0 => new(Definition.Inverse),
        1 => this with { Angle = -Angle },

        // The inverse of a product is in the opposite order, so the outer angles change places.
        _ => this with { Angle = -Angle, Phi = -Lambda, Lambda = -Phi },
    };

    /// <summary>The matrix of a primitive that has one target.</summary>
    internal Matrix2 Matrix => Definition.SingleQubitMatrix!(this);

    /// <summary>Gives its name and its angles.</summary>
    public override string ToString() => Definition.AngleCount switch
    {
        0 => Definition.Name,
        1 => FormattableString.Invariant($"{Definition.Name}({Angle})"),
        _ => FormattableString.Invariant($"{Definition.Name}({Angle}, {Phi}, {Lambda})"),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Gate CopyByFields() => new(Kind, Angle, Phi, Lambda, composite);
}
