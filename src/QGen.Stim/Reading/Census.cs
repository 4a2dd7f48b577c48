using static System.FormattableString;

namespace QGen.Stim.Reading;

/// <summary>Adds up what a file holds with its loops written out, and refuses it before any of that is built.</summary>
internal sealed class Census
{
    public const int MaxCharacters = 1 << 26;

    /// <summary>Two numbers stay free for work qubits.</summary>
    public const int MaxQubits = (1 << 20) - 2;

    public const int MaxObservables = 1 << 20;
    public const int MaxSweepBits = 1 << 19;
    public const int MaxDepth = 100;

    private const int MaxResults = 1 << 20;
    private const int MaxLookups = 1 << 22;
    private const int MaxOperations = 1 << 24;
    private const int MaxChainPaulis = 1 << 25;

    private long chainPaulis;

    public Totals SoFar { get; private set; }

    public int Qubits { get; set; }

    /// <summary>Whether an ELSE_CORRELATED_ERROR stands apart from the error before it.</summary>
    public bool HasLooseElse { get; set; }

    /// <param name="statement">A statement other than a REPEAT.</param>
    /// <param name="operations">At most how many instructions it becomes.</param>
    public void Add(Statement statement, long operations)
    {
        var results = statement.Gate.HasResults ? statement.Applications() : 0;
        var lookups = statement.Varies && results == 0 ? 1L + statement.Arguments.Length + statement.Targets.Length : 0;
        Grow(new(results, lookups, operations + (statement.Tag is null ? 0 : 2)), times: 1, statement.Place);
    }

    /// <summary>Counts the later passes of a loop, whose first pass started from the given totals.</summary>
    public void Repeat(Statement loop, Totals before) => Grow(
        new(SoFar.Results - before.Results, SoFar.Lookups - before.Lookups, 1 + SoFar.Operations - before.Operations),
        loop.Passes - 1,
        loop.Place);

    /// <summary>
    /// Counts a chain of correlated errors, which has a Pauli for each of its errors on each of its qubits.
    /// </summary>
    public void AddChain(long paulis, Place place)
    {
        if ((chainPaulis += paulis) > MaxChainPaulis)
        {
            throw new StimException(place, Invariant(
                $"The chains of correlated errors are past the limit of {MaxChainPaulis:N0} errors times qubits."));
        }
    }

    private void Grow(Totals added, long times, Place place)
    {
        SoFar = new(
            Checked(SoFar.Results, added.Results, MaxResults, "measurement results"),
            Checked(
                SoFar.Lookups, added.Lookups, MaxLookups, "parts of detectors, observables, coordinates and feedback"),
            Checked(SoFar.Operations, added.Operations, MaxOperations, "operations"));

        long Checked(long old, long each, int limit, string what) => old + ((double)each * times) <= limit
            ? old + (each * times)
            : throw new StimException(
                place, Invariant($"With its loops written out, the circuit is past the limit of {limit:N0} {what}."));
    }

    internal readonly record struct Totals(long Results, long Lookups, long Operations);
}
