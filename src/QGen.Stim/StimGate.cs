namespace QGen.Stim;

/// <summary>The instructions of Stim's format, by what they take and do.</summary>
internal enum Family
{
    Unitary,

    /// <summary>A gate or channel that does nothing, and is there for its tag or its numbers.</summary>
    Idle,
    Noise,
    HeraldedNoise,
    CorrelatedError,
    ElseCorrelatedError,
    Reset,
    Measure,
    MeasureAndReset,
    MeasureProduct,
    PhaseProduct,
    Pad,
    Detector,
    Observable,
    QubitCoordinates,
    ShiftCoordinates,
    Tick,
    Repeat,
}

/// <summary>One kind of instruction of Stim's format.</summary>
/// <param name="Name">Its usual name.</param>
/// <param name="Family">What it takes and does.</param>
/// <param name="Arity">The targets of one application.</param>
/// <param name="Arguments">
/// The numbers that it takes in parentheses; one at most for a measurement, and any if null.
/// </param>
internal sealed record StimGate(string Name, Family Family, int Arity = 1, int? Arguments = 0)
{
    /// <summary>The names of the annotations that keep what a circuit has no other place for start with this.</summary>
    public const string NotePrefix = "stim.";

    /// <summary>
    /// The annotation whose text is the tag of the instructions after it. One with no text ends the tag.
    /// </summary>
    public const string TagNote = NotePrefix + "tag";

    /// <summary>A Boolean variable with this name and a number stands for a sweep bit.</summary>
    public const string SweepPrefix = "sweep";

    public bool IsMeasurement =>
        Family is Family.Measure or Family.MeasureAndReset or Family.MeasureProduct or Family.Pad;

    public bool HasResults => IsMeasurement || Family == Family.HeraldedNoise;

    public bool TakesProducts => Family is Family.MeasureProduct or Family.PhaseProduct;

    public bool TakesCoordinates => Family is Family.Detector or Family.QubitCoordinates or Family.ShiftCoordinates;

    /// <summary>The basis of a measurement or a reset.</summary>
    public Pauli Basis => PauliOf(Name[^1]) ?? Pauli.Z;

    public static Pauli? PauliOf(char letter) => letter switch
    {
        'X' or 'x' => Pauli.X,
        'Y' or 'y' => Pauli.Y,
        'Z' or 'z' => Pauli.Z,
        _ => null,
    };

    /// <summary>Looks up a name, whatever its case.</summary>
    public static StimGate? Find(string written) => Usual(written.ToUpperInvariant()) is var name ? name switch
    {
        "X" or "Y" or "Z" or "H" or "S" or "S_DAG" or "SQRT_X" or "SQRT_X_DAG" or "SQRT_Y" or "SQRT_Y_DAG"
            or "H_XY" or "H_YZ" or "H_NXY" or "H_NXZ" or "H_NYZ"
            or "C_XYZ" or "C_NXYZ" or "C_XNYZ" or "C_XYNZ" or "C_ZYX" or "C_NZYX" or "C_ZNYX" or "C_ZYNX"
            => new(name, Family.Unitary),
        "CX" or "CY" or "CZ" or "XCX" or "XCY" or "XCZ" or "YCX" or "YCY" or "YCZ"
            or "SWAP" or "ISWAP" or "ISWAP_DAG" or "CXSWAP" or "SWAPCX" or "CZSWAP"
            or "SQRT_XX" or "SQRT_XX_DAG" or "SQRT_YY" or "SQRT_YY_DAG" or "SQRT_ZZ" or "SQRT_ZZ_DAG"
            => new(name, Family.Unitary, Arity: 2),
        "I" or "II" => new(name, Family.Idle, name.Length),
        "I_ERROR" => new(name, Family.Idle, Arguments: null),
        "II_ERROR" => new(name, Family.Idle, Arity: 2, Arguments: null),
        "X_ERROR" or "Y_ERROR" or "Z_ERROR" or "DEPOLARIZE1" => new(name, Family.Noise, Arguments: 1),
        "DEPOLARIZE2" => new(name, Family.Noise, Arity: 2, Arguments: 1),
        "PAULI_CHANNEL_1" => new(name, Family.Noise, Arguments: 3),
        "PAULI_CHANNEL_2" => new(name, Family.Noise, Arity: 2, Arguments: 15),
        "HERALDED_ERASE" => new(name, Family.HeraldedNoise, Arguments: 1),
        "HERALDED_PAULI_CHANNEL_1" => new(name, Family.HeraldedNoise, Arguments: 4),
        "E" => new(name, Family.CorrelatedError, Arguments: 1),
        "ELSE_CORRELATED_ERROR" => new(name, Family.ElseCorrelatedError, Arguments: 1),
        "R" or "RX" or "RY" => new(name, Family.Reset),
        "M" or "MX" or "MY" => new(name, Family.Measure, Arguments: 1),
        "MXX" or "MYY" or "MZZ" => new(name, Family.Measure, Arity: 2, Arguments: 1),
        "MR" or "MRX" or "MRY" => new(name, Family.MeasureAndReset, Arguments: 1),
        "MPP" => new(name, Family.MeasureProduct, Arguments: 1),
        "SPP" or "SPP_DAG" => new(name, Family.PhaseProduct),
        "MPAD" => new(name, Family.Pad, Arguments: 1),
        "DETECTOR" => new(name, Family.Detector, Arguments: null),
        "OBSERVABLE_INCLUDE" => new(name, Family.Observable, Arguments: 1),
        "QUBIT_COORDS" => new(name, Family.QubitCoordinates, Arguments: null),
        "SHIFT_COORDS" => new(name, Family.ShiftCoordinates, Arguments: null),
        "TICK" => new(name, Family.Tick),
        "REPEAT" => new(name, Family.Repeat),
        _ => null,
    } : null;

    /// <summary>Whether a measurement record or a sweep bit may stand first, or second, in a pair of targets.</summary>
    public bool TakesBitAt(int position) =>
        position == 0 ? Name is "CX" or "CY" or "CZ" : Name is "XCZ" or "YCZ" or "CZ";

    private static string Usual(string name) => name switch
    {
        "CNOT" or "ZCX" => "CX",
        "ZCY" => "CY",
        "ZCZ" => "CZ",
        "SWAPCZ" => "CZSWAP",
        "H_XZ" => "H",
        "SQRT_Z" => "S",
        "SQRT_Z_DAG" => "S_DAG",
        "MZ" => "M",
        "MRZ" => "MR",
        "RZ" => "R",
        "CORRELATED_ERROR" => "E",
        _ => name,
    };
}
