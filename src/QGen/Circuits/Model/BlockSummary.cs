namespace QGen.Circuits;

/// <summary>What a block holds at any depth, in both branches of its conditionals.</summary>
/// <param name="Gates">The number of gates.</param>
/// <param name="NetQubits">Its allocations less its releases.</param>
/// <param name="Measures">Whether it has a measurement.</param>
/// <param name="Resets">Whether it has a reset.</param>
/// <param name="Branches">Whether it has a conditional.</param>
internal readonly record struct BlockSummary(long Gates = 0, int NetQubits = 0, bool Measures = false, bool Resets = false, bool Branches = false)
{
    public bool IsUnitary => !Measures && !Resets && !Branches && NetQubits == 0;

    public static BlockSummary operator +(in BlockSummary left, in BlockSummary right) => new(
        left.Gates + right.Gates,
        left.NetQubits + right.NetQubits,
        left.Measures | right.Measures,
        left.Resets | right.Resets,
        left.Branches | right.Branches);

    public static BlockSummary Of(Step step) => step switch
    {
        GateStep => new(Gates: 1),
        MeasureStep => new(Measures: true),
        ResetStep => new(Resets: true),
        AllocateStep => new(NetQubits: 1),
        ReleaseStep => new(NetQubits: -1),
        CallStep call => call.Body.Summary,
        ConditionalStep choice => choice.Then.Summary + choice.Otherwise.Summary with { NetQubits = 0, Branches = true },
        _ => default,
    };
}
