namespace QGen.Simulation.Dense;

/// <summary>Chooses the dense engine for a precision and the processor's vector width.</summary>
internal static class DenseEngines
{
    public static IStateEngine Create(EngineSettings settings) => new ScalarEngine();
}
