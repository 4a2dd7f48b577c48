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
    private const int MostQubitsAndBits = 32;

    private readonly Dictionary<Block, double> known = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<int> measured = [];

    /// <summary>Whether a density matrix is needed, or better than a history for each combination of errors.</summary>
    /// <exception cref="CircuitException">Neither will do.</exception>
    public static bool NeedDensityMatrix(CircuitData circuit)
    {
        if (!circuit.Body.HasNoise)
        {
            return false;
        }

        var counter = new NoiseWays();
        var isNeeded = (circuit.Width, counter.Of(circuit.Body)) switch
        {
            ( <= CheapQubits, var ways) => ways > 1,
            ( <= DensityMatrix.MaxQubits, var ways) => ways > FewWays,
            (_, <= MostWays) => false,
            _ => throw Refusal(
                Invariant($"{circuit.Width} qubits"),
                Invariant($"{DensityMatrix.MaxQubits} qubits, or else to {MostWays} combinations of errors")),
        };

        // Under noise every value of the bits happens, and most of them need a matrix of their own.
        return !isNeeded || circuit.Width + counter.measured.Count <= MostQubitsAndBits ? isNeeded : throw Refusal(
            Invariant($"{circuit.Width} qubits and {counter.measured.Count} measured bits"),
            Invariant($"{MostQubitsAndBits} of them together"));
    }

    private static CircuitException Refusal(string size, string limit) =>
        new($"The circuit has {size}. Exact probabilities under noise are limited to {limit}. Sample it instead.");

    private double Of(Block block)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return block.Summary is { HasNoise: false, Measures: false } ? 1
            : known.TryGetValue(block, out var ways) ? ways
            : known[block] = block.Aggregate(1.0, (product, instruction) => product * Of(NoteBit(instruction)));
    }

    private Instruction NoteBit(Instruction instruction)
    {
        var written = (instruction as MeasureInstruction)?.Bit
            ?? (instruction as NoisyMeasureInstruction)?.Bit
            ?? (instruction as NoiseInstruction)?.HeraldBit;
        measured.UnionWith(written is { } bit ? [bit] : []);
        return instruction;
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
