using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines.Mixed;
using static System.FormattableString;

namespace QGen.Execution.CircuitShots;

/// <summary>
/// Counts the ways in which the channels of a circuit can fall, to choose how it is followed exactly.
/// </summary>
internal sealed class NoiseWays
{
    private const int MostWays = 4096;
    private const int FewWays = 256;
    private const int CheapQubits = 10;

    private readonly Dictionary<Block, double> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a density matrix is needed, or better than a history for each combination of errors.</summary>
    /// <exception cref="CircuitException">Neither will do.</exception>
    public static bool NeedDensityMatrix(CircuitData circuit) => (circuit.Width, AllOf(circuit)) switch
    {
        ( <= CheapQubits, var ways) => ways > 1,
        ( <= DensityMatrix.MaxQubits, var ways) => ways > FewWays,
        (_, <= MostWays) => false,
        _ => throw new CircuitException(
            Invariant($"The circuit has {circuit.Width} qubits. Exact probabilities under noise are limited to ")
            + Invariant($"{DensityMatrix.MaxQubits} qubits, or else to {MostWays} combinations of errors. ")
            + "Sample it instead."),
    };

    private static double AllOf(CircuitData circuit) => new NoiseWays().Of(circuit.Body);

    private double Of(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return !block.HasNoise ? 1
            : known.TryGetValue(block, out var ways) ? ways
            : known[block] = block.Aggregate(1.0, (product, instruction) => product * Of(instruction));
    }

    private double Of(Instruction instruction) => instruction switch
    {
        NoiseInstruction { Channel: var channel } => channel switch
        {
            { ErrorProbability: 0 } => 1,
            { Kind: ChannelKind.Depolarizing } => Math.Pow(4, channel.QubitCount),
            { IsPauli: true } => 1 + channel.ToErrors().Count,
            _ => 1 + Math.Max(1, channel.Operators.Count - 1),
        },
        CallInstruction box => Of(box.Body),
        RepeatInstruction repeat => Math.Pow(Of(repeat.Body), repeat.Count),
        IfInstruction choice => Math.Max(Of(choice.Then), Of(choice.Otherwise)),
        WhileInstruction loop => Of(loop.Body) > 1 ? double.PositiveInfinity : 1,
        _ => 1,
    };
}
