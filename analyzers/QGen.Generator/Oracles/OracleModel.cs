using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Oracles;

/// <summary>An <c>[Oracle]</c> method with no symbols, so that equal models keep their output cached.</summary>
internal sealed record OracleModel(
    Surroundings Surroundings, string Name, string Accessibility, int Line, EquatableArray<OracleModel.Input> Inputs)
{
    public int WorkQubits { get; init; }

    /// <summary>The rows of the table that <c>CompiledOracle</c> reads, one for each gate.</summary>
    public EquatableArray<string> Gates { get; init; }

    public EquatableArray<string> Callees { get; init; }

    /// <summary>
    /// Why it has no gates. Its members still exist, so that the one diagnostic is not buried under missing names.
    /// </summary>
    public string? Refusal { get; init; }

    public int InputWidth => Inputs.Sum(input => input.Width);

    public sealed record Input(string Name, string Type, int Width);
}
