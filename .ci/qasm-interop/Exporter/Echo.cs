using System.Numerics;

namespace QGen.Interop;

/// <summary>
/// Follows an operation with plain Ry, Rz and CNOT gates that take its state back to 0, so that any other outcome is a
/// fault.
/// </summary>
internal static class Echo
{
    public static Circuit Of(int qubits, Unitary operation)
    {
        var state = Simulator.MatrixOf(qubits, operation).Column(0).ToArray();
        return Circuit.From(qubits, qs =>
        {
            operation(qs);
            Unprepare(state, qs);
            MeasureEach(qs);
        });
    }

    private static void Unprepare(Complex[] state, Register qs)
    {
        for (; qs.Length > 0; qs = qs[1..])
        {
            var pairs = state.Chunk(2).ToList();
            Multiplex(Rz, [.. pairs.Select(pair => pair[0].Phase - pair[1].Phase)], qs[1..], qs[0]);
            Multiplex(
                Ry, [.. pairs.Select(pair => -2 * Math.Atan2(pair[1].Magnitude, pair[0].Magnitude))], qs[1..], qs[0]);
            state = [.. pairs.Select(pair => Complex.FromPolarCoordinates(
                double.Hypot(pair[0].Magnitude, pair[1].Magnitude), (pair[0].Phase + pair[1].Phase) / 2))];
        }
    }

    /// <summary>Rotates the target by the angle that the controls' value picks.</summary>
    private static void Multiplex(Action<double, Qubit> rotate, double[] angles, Register controls, Qubit target)
    {
        if (controls.Length == 0)
        {
            rotate(angles[0], target);
            return;
        }

        foreach (var sign in new[] { 1, -1 })
        {
            Multiplex(
                rotate, [.. angles.Chunk(2).Select(pair => (pair[0] + (sign * pair[1])) / 2)], controls[1..], target);
            CNOT(controls[0], target);
        }
    }
}
