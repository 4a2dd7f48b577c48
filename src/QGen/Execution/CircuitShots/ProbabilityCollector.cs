using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using static System.FormattableString;

namespace QGen.Execution.CircuitShots;

/// <summary>Sums the exact probability of each outcome.</summary>
internal sealed class ProbabilityCollector : IOutcomeCollector
{
    public const int MaxOutcomes = 1 << 24;

    private const double LeastReported = 1e-12;

    // So small that all that is dropped, from as many amplitudes as there can be, stays far below what is reported.
    private const double LeastTerm = 1e-26;

    private readonly Dictionary<string, double> sums = [];

    public void Divide(IStateEngine state, int[] wires, double weight, ShareVisitor visitor)
    {
        if (wires.Length == 0)
        {
            visitor([], weight);
            return;
        }

        Dictionary<ulong, double> marginal = [];
        state.VisitMarginal(wires, (basisState, amplitude) =>
        {
            var term = weight * ((amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary));
            if (term > LeastTerm && wires.Length <= 64)
            {
                Add(marginal, basisState[0], term);
            }
            else if (term > LeastTerm)
            {
                visitor(basisState, term);
            }
        });

        foreach (var (basisState, probability) in marginal)
        {
            visitor([basisState], probability);
        }
    }

    public void Collect(IStateEngine state, OutcomeKey key, double weight)
    {
        var outcomes = key.Readouts.Count == 0 ? sums : [];
        Divide(state, key.Wires, weight, (basisState, probability) => Add(outcomes, key.For(basisState), probability));
        foreach (var (position, error) in key.Readouts)
        {
            outcomes = Misread(outcomes, position, error);
        }

        foreach (var (outcome, probability) in outcomes == sums ? [] : outcomes)
        {
            Add(sums, outcome, probability);
        }
    }

    public IReadOnlyDictionary<string, double> Probabilities() => new ReadOnlyDictionary<string, double>(
        new OrderedDictionary<string, double>(
            sums.Where(pair => pair.Value > LeastReported).OrderBy(pair => pair.Key, StringComparer.Ordinal)));

    private static Dictionary<string, double> Misread(
        Dictionary<string, double> outcomes, int position, ReadoutError error)
    {
        Dictionary<string, double> reported = [];
        foreach (var (outcome, probability) in outcomes)
        {
            var wrong = probability * OutcomeKey.ChanceOfFlip(outcome[position], error);
            Add(reported, outcome, probability - wrong);
            if (wrong > LeastTerm)
            {
                var digits = outcome.ToCharArray();
                digits[position] = OutcomeKey.Flipped(digits[position]);
                Add(reported, new string(digits), wrong);
            }
        }

        return reported;
    }

    private static void Add<T>(Dictionary<T, double> table, T outcome, double probability)
        where T : notnull
    {
        CollectionsMarshal.GetValueRefOrAddDefault(table, outcome, out _) += probability;
        if (table.Count > MaxOutcomes)
        {
            throw new CircuitException(
                Invariant($"The circuit has more than {MaxOutcomes} outcomes, the limit for exact probabilities. ")
                + "Sample it instead.");
        }
    }
}
