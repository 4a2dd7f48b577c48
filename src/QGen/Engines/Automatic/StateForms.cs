using System.Numerics;
using QGen.Engines.Dense;
using QGen.Engines.Sparse;
using QGen.Engines.Stabilizer;

namespace QGen.Engines.Automatic;

/// <summary>A state in exactly one of its three forms, with the price of moving it to another.</summary>
internal sealed class StateForms : IDisposable
{
    public const int MaxDenseQubits = 40;
    public const int SmallQubits = 14;
    public const double FirstLookAheadRows = 256;

    private const int MaxPriceFactor = 8;

    private readonly EngineSettings settings;
    private readonly GateProgress progress;
    private double inheritedNoise = AutomaticEngine.DoubleNoiseFloor;

    // Doubles with each return to the sparse form, so that short bursts of dense work do not move the state every time.
    private int priceFactor = 1;

    public StateForms(EngineSettings settings, bool isDenseAllowed, GateProgress progress)
    {
        (this.settings, this.progress, IsDenseAllowed) = (settings, progress, isDenseAllowed);
        SparseBudget = new(settings.MemoryLimit);
        Sparse = SparseState.Zero(SparseBudget, settings.Threads);
    }

    public SparseState? Sparse { get; private set; }

    public DenseState? Dense { get; private set; }

    public StabilizerEngine? Stabilizer { get; private set; }

    /// <summary>Whether it has been a stabilizer state for so long that its global phase is not known.</summary>
    public bool HasLostPhase { get; private set; }

    public MemoryBudget SparseBudget { get; }

    public bool IsDenseAllowed { get; }

    /// <summary>Whether it has come back from the dense form.</summary>
    public bool HasBeenDense => priceFactor > 1;

    public double NoiseFloor => Math.Max(inheritedNoise, Dense?.NoiseFloor ?? 0);

    /// <summary>The sparse form does not grow to so many rows without a look at the gates to come.</summary>
    public double RowsForLookAhead { get; set; } = FirstLookAheadRows;

    /// <summary>The dense form grows to so many qubits without one.</summary>
    public int QubitsWithoutLookAhead { get; set; } = SmallQubits;

    private EngineSettings InnerSettings =>
        settings.GatesFinished is null ? settings : settings with { GatesFinished = progress.Report };

    // A stated limit rules the dense form out, unless the sparse one needs even more: then the dense engine refuses.
    public bool MayGoDense(int qubits, double rows) =>
        IsDenseAllowed && qubits <= MaxDenseQubits && CostModel.IsWorthDenseMemory(qubits, rows)
        && !(DenseBytes(qubits) > settings.MemoryLimit && DenseBytes(qubits) > rows * SparseMemory.BytesPerRow(qubits));

    public bool MayGoStabilizer(int qubits, double mostBytes) => IsDenseAllowed && qubits <= Tableau.MaxQubits
        && StabilizerEngine.BytesFor(qubits) <= Math.Min(mostBytes, settings.MemoryLimit ?? long.MaxValue);

    public bool FitsSparse(int qubits, double rows) =>
        !(rows * SparseMemory.BytesPerRow(qubits) > settings.MemoryLimit);

    public double PriceOfGoingDense(int qubits) => priceFactor * CostModel.Conversion(qubits, Sparse!.Rows);

    public double DenseBytes(int qubits) => DenseEngines.BytesFor(qubits, settings.Precision);

    /// <summary>A state that has shrunk is looked at again before it grows back.</summary>
    public void NoteCollapse() =>
        RowsForLookAhead = Math.Clamp(8.0 * (Sparse?.Rows ?? 0), FirstLookAheadRows, RowsForLookAhead);

    /// <inheritdoc cref="ILoadable.Load"/>
    public void Load(ReadOnlySpan<int> wires, ReadOnlySpan<ulong> basisStates, ReadOnlySpan<Complex> amplitudes)
    {
        var table = new BasisTable(SparseBudget);
        table.Reserve(basisStates.Length);
        for (var i = 0; i < basisStates.Length; i++)
        {
            var row = table.Add(amplitudes[i]);
            foreach (var bit in new SetBits(basisStates.Slice(i, 1)))
            {
                table.Column(wires[bit])[row >> 6] |= 1UL << row;
            }
        }

        Sparse = new(table, RoundingBudget.After(Precision.Double), settings.Threads);
    }

    public void GoDense(int[] wires)
    {
        Dense = new(InnerSettings);
        var rows = Sparse!.Rows;
        SparseBudget.Dispose();
        FormConversion.Load(Dense, Sparse, wires);
        (Sparse, QubitsWithoutLookAhead) = (null, Math.Max(SmallQubits, wires.Length));
        SparseMemory.GiveBack(rows);
    }

    public void GoSparse(long rows)
    {
        var table = new BasisTable(SparseBudget);
        FormConversion.Unload(Dense!, table, rows);
        inheritedNoise = NoiseFloor;
        Dense!.Dispose();
        (Sparse, Dense) = (new(table, RoundingBudget.After(Dense.Precision), settings.Threads), null);
        RowsForLookAhead = Math.Max(FirstLookAheadRows, 4.0 * table.Count);
        priceFactor = Math.Min(2 * priceFactor, MaxPriceFactor);
    }

    /// <summary>Drops the state, and gives an empty tableau to prepare it in.</summary>
    public StabilizerEngine GoStabilizer()
    {
        Dispose();
        (Sparse, Dense) = (null, null);
        return Stabilizer = new(InnerSettings);
    }

    /// <summary>Drops the tableau for a sparse state of all zeros.</summary>
    public void LeaveStabilizer()
    {
        HasLostPhase |= !Stabilizer!.KnowsPhase;
        Dispose();
        (Sparse, Stabilizer) = (SparseState.Zero(SparseBudget, settings.Threads), null);
        (RowsForLookAhead, QubitsWithoutLookAhead) = (FirstLookAheadRows, SmallQubits);
    }

    public void Dispose()
    {
        SparseBudget.Dispose();
        Dense?.Dispose();
        Stabilizer?.Dispose();
    }
}
