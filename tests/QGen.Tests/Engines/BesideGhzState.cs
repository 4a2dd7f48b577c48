using QGen.Circuits;
using QGen.Engines;

namespace QGen.Tests.Engines;

/// <summary>Runs a small program on wires above a wide GHZ state, which is measured away when the state is read.</summary>
internal sealed class BesideGhzState : IStateEngine
{
    private readonly IStateEngine inner;
    private readonly int offset;

    public BesideGhzState(IStateEngine inner, int ghzQubits)
    {
        (this.inner, offset) = (inner, ghzQubits);
        inner.Allocate([.. Enumerable.Range(0, offset)]);
        inner.Apply(new(new(GateKind.H), [], [0]));
        for (var wire = 1; wire < offset; wire++)
        {
            inner.Apply(new(new(GateKind.X), [wire - 1], [wire]));
        }
    }

    public double NoiseFloor => inner.NoiseFloor;

    public void Allocate(ReadOnlySpan<int> wires) => inner.Allocate(Shift(wires));

    public void Release(int wire) => inner.Release(wire + offset);

    public void Apply(in GateCall call) => inner.Apply(new(call.Gate, Shift(call.Controls), Shift(call.Targets), call.Paulis));

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits) => inner.Probability(Shift(wires), bits);

    public void Collapse(int wire, bool bit, double probability) => inner.Collapse(wire + offset, bit, probability);

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples) =>
        Measured().Sample(Shift(wires), sortedUniforms, samples);

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor) => Measured().VisitAmplitudes(Shift(wires), visitor);

    public void Dispose() => inner.Dispose();

    private IStateEngine Measured()
    {
        inner.Collapse(0, true, inner.Probability([0], [true]));
        return inner;
    }

    private int[] Shift(ReadOnlySpan<int> wires) => Array.ConvertAll(wires.ToArray(), wire => wire + offset);
}
