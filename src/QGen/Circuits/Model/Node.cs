using System.Runtime.CompilerServices;
using QGen.Targets;

namespace QGen.Circuits;

/// <summary>One entry of a block. The angles are kept apart from the shared step, so that a gate needs no object of its own.</summary>
/// <remarks>Nodes compare rightly only if their steps are from one <see cref="StepPool"/>.</remarks>
internal readonly record struct Node(Step Step, double Angle = 0, double Phi = 0, double Lambda = 0)
{
    /// <summary>The gate of a node whose step is a <see cref="GateStep"/>.</summary>
    public GateCall Call
    {
        get
        {
            var step = (GateStep)Step;
            var wires = step.Wires.Span;
            return new(new(step.Kind, Angle, Phi, Lambda), wires[..step.ControlCount], wires[step.ControlCount..], step.Paulis.Span);
        }
    }

    public bool Equals(Node other) => ReferenceEquals(Step, other.Step) && Angle == other.Angle && Phi == other.Phi && Lambda == other.Lambda;

    public override int GetHashCode() => (RuntimeHelpers.GetHashCode(Step) * 31) + (Angle + (3 * Phi) + (7 * Lambda)).GetHashCode();
}
