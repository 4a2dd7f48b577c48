namespace QGen.Circuits;

/// <summary>Numbers all classical storage alike. A bit is its own cell, and variable n is cell ~n.</summary>
internal static class Cells
{
    public static int Of(Variable variable) => ~variable.Number;

    /// <summary>The cells that an expression reads, or that the target of an assignment names.</summary>
    public static int[] In(ClassicalExpression expression) =>
        [.. expression.ReadBits.Concat(expression.ReadVariables.Select(Of)).Distinct()];

    /// <summary>The cells that a gate's angles read.</summary>
    public static int[] In(ComputedGateInstruction gate) => [.. gate.Angles.SelectMany(In).Distinct()];

    /// <summary>The cell that gets the outcome, if it is kept.</summary>
    public static int? TargetOf(MeasureInstruction measure) =>
        measure.Variable is { } variable ? Of(variable) : measure.Bit;
}
