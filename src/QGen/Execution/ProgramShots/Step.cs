using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.ProgramShots;

/// <summary>What a <see cref="Step"/> does. All but an allocation make one choice.</summary>
internal enum StepKind : byte
{
    Allocate,
    Borrow,
    Release,
    Measure,
    Reset,
    Error,
    Operator,
}

/// <summary>A call to a back end that is no gate.</summary>
/// <param name="kind">What it does.</param>
/// <param name="wires">Its qubits.</param>
/// <param name="detail">The kind of a release, the probability of an error, or the index of a Kraus operator.</param>
/// <param name="channel">The channel of a Kraus operator.</param>
internal readonly ref struct Step(
    StepKind kind, ReadOnlySpan<int> wires, double detail = 0, NoiseChannel? channel = null)
{
    public StepKind Kind { get; } = kind;

    public ReadOnlySpan<int> Wires { get; } = wires;

    public double Detail { get; } = detail;

    public NoiseChannel? Channel { get; } = channel;

    public bool Chooses => Kind > StepKind.Borrow;

    public bool Equals(in Step other) =>
        Kind == other.Kind && Detail == other.Detail && Wires.SequenceEqual(other.Wires)
        && Equals(Channel, other.Channel);

    /// <summary>Takes the step, and gives its outcome. That of a release is whether the program is at fault.</summary>
    public bool TakeOn(Trajectory trajectory)
    {
        switch (Kind)
        {
            case StepKind.Allocate or StepKind.Borrow:
                trajectory.Allocate(Wires, isBorrowed: Kind == StepKind.Borrow);
                return false;
            case StepKind.Release:
                return trajectory.Release(Wires[0], (ReleaseKind)Detail) > 0;
            case StepKind.Measure or StepKind.Reset:
                return trajectory.Collapse(Wires[0], resets: Kind == StepKind.Reset);
            case StepKind.Error:
                return trajectory.Errs(Detail);
            default:
                return trajectory.TryOperator(Channel!, (int)Detail, Wires);
        }
    }
}
