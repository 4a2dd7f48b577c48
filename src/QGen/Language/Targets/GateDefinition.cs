namespace QGen.Targets;

/// <summary>One row of the <see cref="GateTable"/>.</summary>
/// <param name="Kind">The gate.</param>
/// <param name="Name">Its name in C#, which messages and counts use.</param>
/// <param name="Label">Its name in drawings.</param>
/// <param name="QasmName">Its name in OpenQASM 3, or null where it has to be built from other gates.</param>
/// <param name="Inverse">The gate that undoes it once the angles are negated.</param>
/// <param name="AngleCount">How many angles it takes.</param>
/// <param name="IsDiagonal">Whether it only changes phases, whatever its angles.</param>
/// <param name="Matrix">Its matrix, or null unless it has exactly one target.</param>
internal sealed record GateDefinition(
    GateKind Kind, string Name, string Label, string? QasmName, GateKind Inverse, int AngleCount, bool IsDiagonal, Func<Gate, Matrix2>? Matrix);
