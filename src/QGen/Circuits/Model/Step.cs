using QGen.Targets;

namespace QGen.Circuits;

/// <summary>What a <see cref="Node"/> does. A <see cref="StepPool"/> keeps one instance of equal steps.</summary>
internal abstract record Step;

/// <summary>A gate on its wires, controls first. Its angles are in the node.</summary>
internal sealed record GateStep(GateKind Kind, ValueList<int> Wires, int ControlCount, ValueList<Pauli> Paulis) : Step;

/// <summary>A measurement into a bit, which it overwrites, or into <see cref="NoBit"/>.</summary>
internal sealed record MeasureStep(int Wire, int Bit) : Step
{
    /// <summary>The bit of a measurement whose outcome is not kept.</summary>
    public const int NoBit = -1;
}

internal sealed record ResetStep(int Wire) : Step;

/// <summary>The start of a work qubit's life. Its wire may have had earlier ones.</summary>
internal sealed record AllocateStep(int Wire, bool IsBorrowed) : Step;

/// <summary>The end of a work qubit's life. One that is released as measured is also reset.</summary>
internal sealed record ReleaseStep(int Wire, ReleaseKind Kind) : Step;

internal sealed record BarrierStep(ValueList<int> Wires) : Step;

/// <summary>A named box. Its body is what runs: it is inverted already, and its gates carry the call's controls.</summary>
internal sealed record CallStep(CallHeader Header, Block Body) : Step;

/// <summary>A choice between two blocks. The condition is read once, on entry.</summary>
internal sealed record ConditionalStep(Condition Condition, Block Then, Block Otherwise) : Step;
