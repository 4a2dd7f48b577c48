using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>A gate with its angles, apart from the qubits that it acts on.</summary>
public readonly record struct Gate
{
    // With a fifth field the compiler would no longer keep a gate in registers.
    private readonly GateDefinition? definition;

    /// <summary>Creates a primitive gate. The angles that it does not take stay 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gate(GateKind kind, double angle = 0, double phi = 0, double lambda = 0) =>
        (definition, Angle, Phi, Lambda) = (GateTable.Of(kind), angle, phi, lambda);

    /// <summary>Creates a gate from its definition, such as one of the <see cref="CompositeGates"/>.</summary>
    public Gate(GateDefinition definition) =>
        this.definition = definition ?? throw new ArgumentNullException(nameof(definition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Gate(GateDefinition? definition, double angle, double phi, double lambda) =>
        (this.definition, Angle, Phi, Lambda) = (definition, angle, phi, lambda);

    /// <summary>Which primitive it is, if any.</summary>
    public GateKind Kind => Definition.Kind;

    /// <summary>Its first angle, in radians.</summary>
    public double Angle { get; init; }

    /// <summary>The second angle of <see cref="GateKind.U3"/>.</summary>
    public double Phi { get; init; }

    /// <summary>The third angle of <see cref="GateKind.U3"/>.</summary>
    public double Lambda { get; init; }

    /// <summary>What all gates of its name have in common.</summary>
    public GateDefinition Definition => definition ?? GateTable.Undefined();

    /// <summary>The gate that undoes it, global phase included.</summary>
    public Gate Inverse => Definition.AngleCount switch
    {
        0 => new(Definition.Inverse),
        1 => this with { Angle = -Angle },

        // The inverse of a product is in the opposite order, so the outer angles change places.
        _ => this with { Angle = -Angle, Phi = -Lambda, Lambda = -Phi },
    };

    /// <summary>The matrix of a primitive that has one target.</summary>
    internal Matrix2 Matrix => definition!.RotationMatrix is { } matrix ? matrix(this) : definition.FixedMatrix;

    /// <inheritdoc/>
    public bool Equals(Gate other) =>
        Angle == other.Angle && Phi == other.Phi && Lambda == other.Lambda && Equals(definition, other.definition);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        ((definition?.GetHashCode() ?? 0) * 31) + (Angle + (3 * Phi) + (7 * Lambda)).GetHashCode();

    /// <summary>Gives its name and its angles.</summary>
    public override string ToString() => Definition.AngleCount switch
    {
        0 => Definition.Name,
        1 => FormattableString.Invariant($"{Definition.Name}({Angle})"),
        _ => FormattableString.Invariant($"{Definition.Name}({Angle}, {Phi}, {Lambda})"),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Gate CopyByFields() => new(definition, Angle, Phi, Lambda);
}
