namespace QGen.Engines.Dense;

/// <summary>Chooses the dense engine for a precision and the processor's vector width.</summary>
internal static class DenseEngines
{
    /// <summary>An engine for a whole state. It keeps the norm at 1, however rounding errors add up.</summary>
    public static IDenseEngine Create(EngineSettings settings) => new DenseEngine(settings, DenseShape.For(settings.Precision));

    /// <summary>An engine for a part of a state, of any norm up to 1.</summary>
    /// <remarks>
    /// Probability gives the raw weight, Collapse scales by the probability that it is given, and Sample takes positions below the total weight.
    /// </remarks>
    public static IDenseEngine CreateSlice(EngineSettings settings) => new DenseEngine(settings, DenseShape.For(settings.Precision), isSlice: true);

    /// <summary>The size of a state, which is infinite past the range of a double.</summary>
    public static double BytesFor(int qubits, Precision precision) => Math.ScaleB(precision == Precision.Single ? 8 : 16, qubits);
}
