namespace QGen;

/// <summary>For each of some shots, the detectors that fired and the observables that flipped.</summary>
public sealed class DetectionEvents
{
    private readonly byte[] rows;

    internal DetectionEvents(byte[] rows, int shots, int detectors, int observables) =>
        (this.rows, Shots, DetectorCount, ObservableCount) = (rows, shots, detectors, observables);

    /// <summary>The number of shots.</summary>
    public int Shots { get; }

    /// <summary>The detectors of a shot.</summary>
    public int DetectorCount { get; }

    /// <summary>The observables of a shot.</summary>
    public int ObservableCount { get; }

    /// <summary>Whether a detector fired in a shot.</summary>
    public bool Fired(int shot, int detector) => Has(shot, Checked(detector, DetectorCount, nameof(detector)));

    /// <summary>Whether an observable flipped in a shot.</summary>
    public bool Flipped(int shot, int observable) =>
        Has(shot, DetectorCount + Checked(observable, ObservableCount, nameof(observable)));

    /// <summary>The detectors and then the observables of a shot, as <see cref="DetectionFormat.Packed"/>.</summary>
    public ReadOnlySpan<byte> Row(int shot) =>
        rows.AsSpan(Checked(shot, Shots, nameof(shot)) * (rows.Length / Shots), rows.Length / Shots);

    private static int Checked(int index, int count, string name) => (uint)index < (uint)count
        ? index
        : throw new ArgumentOutOfRangeException(name, index, FormattableString.Invariant($"There are {count}."));

    private bool Has(int shot, int bit) => ((Row(shot)[bit / 8] >> (bit % 8)) & 1) == 1;
}
