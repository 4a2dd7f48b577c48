namespace QGen.Stim.Reading;

/// <summary>A place in a file, counted from 1.</summary>
internal readonly record struct Place(string FileName, int Line, int Column);

internal enum TargetKind : byte
{
    Qubit,
    Pauli,
    Record,
    Sweep,
}

/// <summary>One target of a statement.</summary>
/// <param name="Kind">How it was written.</param>
/// <param name="Value">The qubit, the sweep bit, or how far back the record is.</param>
/// <param name="Pauli">The letter before a qubit.</param>
/// <param name="IsInverted">Whether it has a <c>!</c>.</param>
/// <param name="IsJoined">Whether a <c>*</c> joins it to the one before.</param>
internal readonly record struct Target(TargetKind Kind, int Value, Pauli Pauli, bool IsInverted, bool IsJoined)
{
    public bool IsBit => Kind is TargetKind.Record or TargetKind.Sweep;
}

/// <summary>One checked instruction of a file.</summary>
internal sealed class Statement(StimGate gate, Place place, string? tag, double[] arguments, Target[] targets)
{
    public StimGate Gate => gate;

    public Place Place => place;

    public string? Tag => tag;

    public double[] Arguments => arguments;

    public Target[] Targets => targets;

    /// <summary>The body of a REPEAT, or the ELSE_CORRELATED_ERROR statements that directly follow an error.</summary>
    public List<Statement> Children { get; } = [];

    /// <summary>The passes of a REPEAT.</summary>
    public long Passes { get; init; }

    /// <summary>Whether its meaning depends on how many results there are, or on the shift of coordinates.</summary>
    public bool Varies { get; set; }

    /// <summary>How many of its targets start an application: a qubit, a pair or a product.</summary>
    public int Applications()
    {
        var count = 0;
        foreach (var target in targets)
        {
            count += target.IsJoined ? 0 : 1;
        }

        return count / gate.Arity;
    }
}
