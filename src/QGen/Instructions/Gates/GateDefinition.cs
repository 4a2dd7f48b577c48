using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Circuits;

/// <summary>Sends simpler gates whose product is exactly <paramref name="call"/>, with its controls.</summary>
/// <remarks>Only their angles may depend on its angles, and only linearly. Computed angles rely on that.</remarks>
internal delegate void Expansion(in GateCall call, IGateSink parts);

/// <summary>The one description of a gate, which engines, counts, drawings and writers all ask.</summary>
public sealed class GateDefinition : IEquatable<GateDefinition>
{
    private readonly Matrix2 fixedMatrix;

    internal GateDefinition(string name, int? targetCount, Expansion expand, Matrix2 fixedMatrix = default) =>
        (Name, Label, TargetCount, Expand, this.fixedMatrix) = (name, name, targetCount, expand, fixedMatrix);

    /// <summary>Its name in C#, which messages and counts use.</summary>
    public string Name { get; }

    /// <summary>Which primitive it is, if any.</summary>
    public GateKind Kind { get; internal init; } = GateKind.Composite;

    /// <summary>How many angles it takes.</summary>
    public int AngleCount { get; internal init; }

    /// <summary>How many targets it takes, or null if it takes one for each of its Paulis.</summary>
    public int? TargetCount { get; }

    /// <summary>Whether it only changes phases, whatever its angles.</summary>
    public bool IsDiagonal { get; internal init; }

    /// <summary>How OpenQASM 3 and its standard library write it, or null if it has to be decomposed there.</summary>
    public string? QasmName { get; internal init; }

    /// <summary>Its name in drawings.</summary>
    internal string Label { get; init; }

    /// <summary>The gate that undoes it once the angles are negated.</summary>
    internal GateDefinition Inverse => field ??= FindInverse?.Invoke() ?? this;

    /// <summary>Null if it is its own <see cref="Inverse"/>.</summary>
    internal Func<GateDefinition>? FindInverse { get; init; }

    internal Expansion Expand { get; }

    /// <summary>The matrix of a primitive with one target and no angle, which engines read in place.</summary>
    internal ref readonly Matrix2 FixedMatrix => ref fixedMatrix;

    /// <summary>The matrix of a primitive with one target and angles.</summary>
    internal Func<Gate, Matrix2>? RotationMatrix { get; init; }

    /// <summary>The matrix of any other gate.</summary>
    internal Func<Gate, Pauli[], Matrix<Complex>>? Matrix { get; init; }

    /// <summary>The entries of a gate that was made from a matrix, by which two such gates are equal.</summary>
    internal ValueList<Complex> Entries { get; init; }

    /// <summary>Defines a gate by a copy of a unitary matrix on up to 8 qubits. Qubit 0 is the lowest bit.</summary>
    /// <exception cref="ArgumentException">The matrix has no such size, or is not unitary within 1e-9.</exception>
    public static GateDefinition FromMatrix(Matrix<Complex> matrix) => MatrixGates.Of(matrix);

    /// <inheritdoc/>
    public bool Equals(GateDefinition? other) =>
        ReferenceEquals(this, other) || (Name == other?.Name && Entries.Equals(other.Entries));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as GateDefinition);

    /// <inheritdoc/>
    public override int GetHashCode() => Hash;

    /// <summary>Gives its name.</summary>
    public override string ToString() => Name;

    private int Hash => field != 0 ? field : field = HashCode.Combine(Name, Entries);
}
