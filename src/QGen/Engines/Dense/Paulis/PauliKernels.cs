using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>The work with sums of Paulis, for one vector width and precision.</summary>
internal unsafe interface IPauliKernels
{
    double Expectation(StateVector state, List<RealPauli> terms);

    /// <summary>Writes the product of some terms with 2^bits numbers.</summary>
    void Multiply(List<RealPauli> terms, int bits, void* numbers, void* product, Workers workers);

    /// <inheritdoc cref="AdjointSweep{TV}.Run"/>
    double Differentiate(StateVector state, PauliSum observable, PauliFrame frame, GateDerivatives derivatives);
}

internal sealed unsafe class PauliKernels<TV> : IPauliKernels
    where TV : unmanaged, IVector<TV>
{
    public double Expectation(StateVector state, List<RealPauli> terms) =>
        new ObservableKernel<TV>(state.Layout.Count + 1, state.Workers)
            .Expectation(terms, (TV*)state.Amplitudes.Data, state.Factor.Magnitude);

    public void Multiply(List<RealPauli> terms, int bits, void* numbers, void* product, Workers workers) =>
        new ObservableKernel<TV>(bits, workers).Multiply(terms, (TV*)numbers, (TV*)product);

    public double Differentiate(StateVector state, PauliSum observable, PauliFrame frame, GateDerivatives derivatives)
    {
        using var sweep = new AdjointSweep<TV>(state);
        return sweep.Run(observable, frame, derivatives);
    }
}
