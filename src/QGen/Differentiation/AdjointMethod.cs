using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Dense;
using QGen.Runtime;

namespace QGen.Differentiation;

/// <summary>The chain rule: from the parameters to the gates' angles, and from those to the mean.</summary>
internal static class AdjointMethod
{
    public static (double Value, double[] Gradient) Run(
        EngineSettings settings,
        DenseShape shape,
        PauliSum observable,
        Action<IReadOnlyList<double>, Register> ansatz,
        double[] point,
        int qubits)
    {
        using var forward = new ForwardRun(settings, shape);
        Call(forward, point);
        var slopes = new AngleSlopes(new(Call, forward.Gates), point, [.. forward.Angles]).Find();
        var firstWanted = slopes.Select(slope => slope.Angle).Append(forward.Angles.Count).Min();
        var (value, derivatives) = forward.Differentiate(observable, firstWanted);
        var gradient = new double[point.Length];
        foreach (var slope in slopes)
        {
            gradient[slope.Parameter] += derivatives[slope.Angle] * slope.Value;
        }

        return (value, gradient);

        // The register is allocated first, so its positions are its wires.
        void Call(IBackend backend, double[] parameters) => QuantumRun.Execute(backend, () =>
        {
            settings.GatesFinished?.Invoke(0);
            ansatz((double[])[.. parameters], Register.Allocate(qubits, "qs", ""));
        });
    }
}
