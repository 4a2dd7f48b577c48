using QGen.Circuits;
using QGen.Engines;

namespace QGen.Differentiation;

/// <summary>Calls an ansatz with other parameters, with no state, to see what becomes of its angles.</summary>
/// <param name="run">Calls the ansatz on a back end.</param>
/// <param name="gates">Its gates at the point of the gradient.</param>
internal sealed class AngleProbe(Action<IBackend, double[]> run, GateLog gates) : TracingBackend
{
    private int next;

    /// <summary>How the last call differed in more than its angles, or null if it did not.</summary>
    public string? Difference { get; private set; }

    /// <summary>Writes the angles at some parameters, unless the gates are others there.</summary>
    public bool TryRead(double[] parameters, double[] angles)
    {
        (next, Difference) = (0, null);
        Angles.Clear();
        try
        {
            run(this, parameters);
        }
        catch (Exception error) when (error is QuantumException or ArgumentException or ArithmeticException)
        {
            // The point may lie just inside the range that the ansatz accepts.
            Difference = $"it fails with \"{error.Message}\"";
        }

        Difference ??= next < gates.Count ? Describe(next, null) : null;
        if (Difference is null)
        {
            Angles.CopyTo(angles);
        }

        return Difference is null;
    }

    protected override void Take(in GateCall primitive)
    {
        if (next >= gates.Count || !gates.HoldsButForAngles(next, primitive))
        {
            Difference ??= Describe(next, primitive.Gate.Kind);
        }

        next++;
    }

    private string Describe(int index, GateKind? found)
    {
        GateKind? expected = index < gates.Count ? gates[index].Gate.Kind : null;
        return FormattableString.Invariant($"its gate number {index + 1}")
            + (found is null ? $", {expected}, is left out"
            : expected is null ? $", {found}, is added"
            : found == expected ? $", {found}, gets other operands"
            : $" turns from {expected} into {found}");
    }
}
