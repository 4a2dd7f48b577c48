using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>What is known of all qubits at one point of a body, on every path that leads there.</summary>
internal sealed class KnownState(Variables variables)
{
    // A qubit that overlaps no key is as its source made it.
    private Dictionary<Segment, Knowledge> qubits = [];
    private HashSet<QubitSource> escaped = [];
    private HashSet<QubitSource> touchedInputs = [];

    /// <summary>Whether a measurement may have happened, so that a branch may depend on the state.</summary>
    public bool IsObserved { get; set; }

    /// <summary>Whether only some outcomes lead here, so that the variables may no longer take all values.</summary>
    public bool IsPostselected { get; set; }

    public KnownState Copy() => new(variables)
    {
        qubits = new(qubits),
        escaped = [.. escaped],
        touchedInputs = [.. touchedInputs],
        IsObserved = IsObserved,
        IsPostselected = IsPostselected,
    };

    /// <summary>
    /// Whether the source may still be in any state at all, which a reversible change among such sources keeps true.
    /// </summary>
    public bool IsArbitrary(QubitSource source) =>
        source.Kind == SourceKind.Input && !touchedInputs.Contains(source) && !escaped.Contains(source);

    public IEnumerable<KeyValuePair<Segment, Knowledge>> ChangedIn(QubitSource source) =>
        escaped.Contains(source) ? [] : [.. qubits.Where(entry => entry.Key.Source == source)];

    public Knowledge Read(Segment segment)
    {
        var source = segment.Source;
        if (source.Kind == SourceKind.Foreign || escaped.Contains(source))
        {
            return Knowledge.Nothing;
        }

        if (qubits.TryGetValue(segment, out var known))
        {
            return known;
        }

        return qubits.Keys.Any(segment.MayOverlap) ? Knowledge.Nothing
            : source.Kind != SourceKind.Allocated ? new(variables.InitialValueOf(segment))
            : segment.IsSingle ? Knowledge.Zero
            : Knowledge.Nothing;
    }

    public void Write(Segment segment, Knowledge knowledge)
    {
        Touch(segment.Source);
        ForgetAliases(segment, _ => true);
        qubits[segment] = segment.IsSingle ? knowledge : Knowledge.Nothing;
    }

    /// <summary>The bit of a control. It may get entangled or gain a phase, so its amplitudes are given up.</summary>
    public Polynomial? ReadBit(Segment segment)
    {
        Touch(segment.Source);
        ForgetAliases(segment, alias => alias.Superposition is not null);
        var known = Read(segment);
        if (known.Superposition is { } state)
        {
            qubits[segment] = known = new(state.CanBeEither ? variables.Fresh(segment) : null);
        }

        return known.Bit;
    }

    public void MarkUsed(Segment segment)
    {
        if (qubits.TryGetValue(segment, out var known) && known.MayBeJustMeasured)
        {
            qubits[segment] = known with { MayBeJustMeasured = false };
        }
    }

    public void Escape(QubitSource source)
    {
        escaped.Add(source);
        IsObserved = true;
    }

    public void Allocate(QubitSource source)
    {
        foreach (var segment in qubits.Keys.Where(segment => segment.Source == source).ToList())
        {
            qubits.Remove(segment);
        }

        escaped.Remove(source);
    }

    public void Release(QubitSource source) => escaped.Add(source);

    public KnownState Join(KnownState other) => new(variables)
    {
        qubits = qubits.Keys.Union(other.qubits.Keys)
            .ToDictionary(segment => segment, segment => Read(segment).Join(other.Read(segment))),
        escaped = [.. escaped, .. other.escaped],
        touchedInputs = [.. touchedInputs, .. other.touchedInputs],
        IsObserved = IsObserved || other.IsObserved,
        IsPostselected = IsPostselected || other.IsPostselected,
    };

    private void Touch(QubitSource source)
    {
        touchedInputs.Add(source);

        // Code that is not followed may measure a foreign qubit, and with it whatever that is entangled with.
        IsObserved |= source.Kind == SourceKind.Foreign;
    }

    private void ForgetAliases(Segment segment, Func<Knowledge, bool> isAffected)
    {
        var aliases = qubits.Where(entry =>
            !entry.Key.Equals(segment) && entry.Key.MayOverlap(segment) && isAffected(entry.Value));
        foreach (var alias in aliases.ToList())
        {
            qubits[alias.Key] = Knowledge.Nothing;
        }
    }
}
