using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using QGen.Engines;
using static System.FormattableString;

namespace QGen.Execution.Shots;

/// <summary>Sums the exact probability of each outcome.</summary>
internal sealed class ProbabilityCollector : IOutcomeCollector
{
    public const int MaxHistories = 1 << 16;
    public const int MaxOutcomes = 1 << 24;

    private const double LeastReported = 1e-12;

    // So small that all that is dropped, from as many histories or amplitudes as there can be, stays far below what is reported.
    private const double LeastHistory = 1e-22;
    private const double LeastTerm = 1e-26;

    private readonly Dictionary<string, double> sums = [];
    private readonly Dictionary<ulong, double> marginal = [];
    private int histories = 1;

    public (double Zero, double One) Split(double weight, double probabilityOfZero, double probabilityOfOne)
    {
        var (zero, one) = (weight * probabilityOfZero, weight * probabilityOfOne);
        if (Math.Min(zero, one) < LeastHistory)
        {
            return zero < one ? (0, one) : (zero, 0);
        }

        return ++histories <= MaxHistories ? (zero, one) : throw new CircuitException(Invariant(
            $"The measurements and resets in the middle of the circuit branch in more than {MaxHistories} ways, the limit for exact probabilities. Sample it instead."));
    }

    public void Collect(IStateEngine state, OutcomeKey key, double weight)
    {
        if (key.Wires.Length == 0)
        {
            Add(sums, key.For([]), weight);
            return;
        }

        marginal.Clear();
        state.VisitAmplitudes(key.Wires, (basisState, amplitude) =>
        {
            var term = weight * ((amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary));
            if (term > LeastTerm && key.Wires.Length <= 64)
            {
                Add(marginal, basisState[0], term);
            }
            else if (term > LeastTerm)
            {
                Add(sums, key.For(basisState), term);
            }
        });

        foreach (var (basisState, probability) in marginal)
        {
            Add(sums, key.For([basisState]), probability);
        }
    }

    public IReadOnlyDictionary<string, double> Probabilities() => new ReadOnlyDictionary<string, double>(
        new OrderedDictionary<string, double>(sums.Where(pair => pair.Value > LeastReported).OrderBy(pair => pair.Key, StringComparer.Ordinal)));

    private static void Add<T>(Dictionary<T, double> table, T outcome, double probability)
        where T : notnull
    {
        CollectionsMarshal.GetValueRefOrAddDefault(table, outcome, out _) += probability;
        if (table.Count > MaxOutcomes)
        {
            throw new CircuitException(Invariant($"The circuit has more than {MaxOutcomes} outcomes, the limit for exact probabilities. Sample it instead."));
        }
    }
}
