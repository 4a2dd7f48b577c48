namespace QGen;

/// <summary>How far one call of a <see cref="Simulator"/> has got.</summary>
public readonly record struct SimulationProgress
{
    /// <summary>The gates applied to a state so far, over all shots.</summary>
    public long Gates { get; init; }

    /// <summary>The gates that will be applied in all, or null if that is not known, as for a C# program.</summary>
    public long? TotalGates { get; init; }

    /// <summary>The shots finished so far. A plain run is one shot.</summary>
    public int Shots { get; init; }

    /// <summary>The shots that were asked for.</summary>
    public int TotalShots { get; init; }

    /// <summary>The share of the work that is done, from 0 to 1, or null if there is no telling.</summary>
    public double? Fraction => this switch
    {
        _ when Shots >= TotalShots => 1,
        { TotalGates: > 0 and var total } => Math.Min(1, (double)Gates / total),
        { Shots: > 0 } => (double)Shots / TotalShots,
        _ => null,
    };
}
