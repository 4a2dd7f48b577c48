using System.Numerics;
using QGen.Circuits;
using QGen.Engines;
using static QGen.Tests.Dense.DenseSetup;

namespace QGen.Tests.Dense;

// Before each case wire i is put at position i, so the cases cover the lanes, the run, the rest of the tile, and what lies outside it.
public class KernelTests
{
    private static readonly Gate[] OneForEachKernel =
    [
        new(GateKind.X), new(GateKind.Y), new(GateKind.H), new(GateKind.T),
        new(GateKind.Rz, 0.7), new(GateKind.U3, 0.9, 2.1, -0.4), new(GateKind.Rx, 3.141),
    ];

    public static TheoryData<Precision, string> Kinds => DenseSetup.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void GatesAgreeAtEveryTargetAndControl(Precision precision, string width) => ForEachPair(precision, width, (check, target, control) =>
    {
        foreach (var gate in OneForEachKernel)
        {
            check($"{gate.Kind}", state => state.Apply(new(gate, control == target ? [] : [control], [target])));
        }

        check("control on 0", state =>
        {
            state.Apply(GateKind.X, control);
            state.Apply(GateKind.Rx, target, 1.3, control == target ? [] : [control]);
            state.Apply(GateKind.X, control);
        });
    });

    [Theory, MemberData(nameof(Kinds))]
    public void RotationsWithPhasesAgreeAtEveryPair(Precision precision, string width) => ForEachPair(precision, width, (check, first, second) =>
    {
        foreach (var phase in first == second ? [] : new[] { GateKind.R1, GateKind.Rz })
        {
            check($"{phase}", state =>
            {
                state.Apply(phase, first, 0.8, second);
                state.Apply(GateKind.Rx, first, 0.5);
                state.Apply(GateKind.Ry, second, 2.5);
            });
        }
    });

    [Theory, MemberData(nameof(Kinds))]
    public void TwoTargetGatesAgreeAtEveryPair(Precision precision, string width) => ForEachPair(precision, width, (check, first, second) =>
    {
        var others = Wires(QubitsFor(precision, width)).Except([first, second]).ToArray();
        foreach (var control in first == second ? [] : Sweep.IsOn ? others : [others[(first + second) % others.Length]])
        {
            Pauli[] paulis = [Pauli.X + ((first + control) % 3), Pauli.X + (second % 3)];
            check($"swap under {control}", state => state.Apply(new(new(GateKind.Swap), [control], [first, second])));
            check($"Toffoli with {control}", state => state.Apply(GateKind.X, first, 0, second, control));
            check("exponential", state => state.Apply(new(new(GateKind.Exp, 0.6), [], [first, second], [Pauli.Y, Pauli.X])));
            check($"exponential under {control}", state => state.Apply(new(new(GateKind.Exp, 0.6), [control], [first, second], paulis)));
        }
    });

    [Theory, MemberData(nameof(Kinds))]
    public void MeasurementAgreesAtEveryPosition(Precision precision, string width) => ForEachPair(precision, width, (check, wire, bit) =>
    {
        if (bit < 2)
        {
            check($"outcome {bit}", state =>
            {
                state.Collapse(wire, bit == 1, state.Probability([wire], [bit == 1]));
                state.Apply(GateKind.H, wire);
            });
        }
    });

    private static int QubitsFor(Precision precision, string width) => SmallTiles(precision, width).TileQubits + 1;

    private static void ForEachPair(Precision precision, string width, Action<Action<string, Action<IStateEngine>>, int, int> cases)
    {
        var qubits = QubitsFor(precision, width);
        var wires = Wires(qubits);
        using var engine = Engine(SmallTiles(precision, width));
        using var reference = new ReferenceEngine();
        engine.Allocate(wires);
        reference.Allocate(wires);
        reference.Spread(qubits);
        ulong[] basisStates = [.. Enumerable.Range(0, 1 << qubits).Select(index => (ulong)index)];
        var amplitudes = EngineAssert.Amplitudes(reference, wires);
        foreach (var (first, second) in wires.SelectMany(_ => wires, (first, second) => (first, second)))
        {
            cases((name, action) => Check($"{name} at {first} and {second}", action), first, second);
        }

        void Check(string name, Action<IStateEngine> action)
        {
            engine.Load(wires, basisStates, amplitudes);
            engine.AdoptLayout(wires);
            action(engine);
            action(reference);
            amplitudes = EngineAssert.Amplitudes(reference, wires);
            var error = EngineAssert.Amplitudes(engine, wires).Zip(amplitudes, Complex.Subtract).Sum(difference => difference.Magnitude);
            Assert.True(error < EngineAssert.Tolerance(precision), $"{name} is off by {error} in all.");
        }
    }
}
