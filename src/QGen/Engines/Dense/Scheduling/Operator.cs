using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Dense;

internal enum OperatorKind : byte
{
    /// <summary>One that has cancelled.</summary>
    None,

    /// <summary>M00 where the slots of Parity hold an even number of ones, and M11 elsewhere.</summary>
    Phase,

    Matrix,

    /// <summary>[[1, -t], [t, 1]] with t in M10, normalised; never controlled.</summary>
    Rotation,

    /// <summary>Exchanges the targets' values with their opposites: X for one target, a swap for two.</summary>
    Flip,

    /// <summary>M00 + M01 X(Targets) Z(Parity).</summary>
    Pauli,
}

/// <summary>A queued gate, or several fused. Masks are over slots.</summary>
internal struct Operator
{
    public OperatorKind Kind;

    /// <summary>The slots whose values it mixes.</summary>
    public ulong Targets;

    public ulong Controls;

    /// <summary>What the controls must be, and for a flip also the targets.</summary>
    public ulong Values;

    public ulong Parity;

    public Matrix2 Matrix;

    /// <summary>The slots that it depends on and leaves alone. Operators commute unless one targets what the other targets or reads.</summary>
    public readonly ulong Reads => (Controls | Parity) & ~Targets;

    public static Operator Phase(Condition condition, ulong parity, Complex even, Complex odd) =>
        Create(OperatorKind.Phase, condition, 0, parity, Matrix2.Diagonal(even, odd));

    public static Operator Flip(Condition condition, ulong targets) => Create(OperatorKind.Flip, condition, targets, 0, new(0, 1, 1, 0));

    public static Operator Create(OperatorKind kind, Condition condition, ulong targets, ulong parity, in Matrix2 matrix) =>
        new() { Kind = kind, Controls = condition.Controls, Values = condition.Values, Targets = targets, Parity = parity, Matrix = matrix };

    public readonly Condition Condition => new(Controls, Values);
}

/// <summary>The basis states in which the bits of <paramref name="Controls"/> are as in <paramref name="Values"/>.</summary>
internal readonly record struct Condition(ulong Controls, ulong Values)
{
    public static Condition That(ulong control, bool value) => new(control, value ? control : 0);

    public bool Contradicts(Condition other) => (Controls & other.Controls & (Values ^ other.Values)) != 0;

    public Condition And(Condition other) => new(Controls | other.Controls, Values | other.Values);

    /// <summary>What two conditions have in common.</summary>
    public Condition Shared(Condition other)
    {
        var controls = Controls & other.Controls & ~(Values ^ other.Values);
        return new(controls, Values & controls);
    }
}
