using System.Diagnostics.CodeAnalysis;
using QGen.Circuits;

namespace QGen.Recording;

/// <summary>Takes over from a recorder wherever a program depends on an outcome.</summary>
internal interface ISteering
{
    /// <summary>Whether the outcome is One on the path that is being recorded.</summary>
    bool Read(IPendingOutcome outcome);

    void Branch(IPendingOutcome outcome, Action then, Action? otherwise);

    /// <summary>Gives the instruction for a gate whose angles depend on outcomes.</summary>
    bool TryCompute(in GateCall gate, [NotNullWhen(true)] out Instruction? computed);
}
