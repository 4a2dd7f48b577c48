using QGen.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Instructions;

public class BackendTests
{
    private readonly Journal backend = new();

    [Fact]
    public void AProgramArrivesAsInstructionsAndIsSteeredByTheirOutcomes()
    {
        var outcome = backend.Run(() =>
        {
            using var qs = Register.Allocate(3);
            Controlled(qs[2], () => Adjoint(() => Rzz(1, qs[0], qs[1])));
            if (MResetZ(qs[0]) == Result.One)
            {
                CY(qs[1], qs[2]);
            }

            return RunRandom.NextDouble() < 1;
        });

        Assert.True(outcome);
        Assert.Equal(
            [
                "allocate 3", "Rzz(-1) on 0, 1, controlled by 2", "measure 0", "reset 0", "Y on 2, controlled by 1",
                "release 2", "release 1", "release 0",
            ],
            backend.Lines);
    }

    [Fact]
    public void ACircuitArrivesWithItsBranchesResolvedAndItsAnnotations()
    {
        var flip = new GateInstruction(new(GateKind.X), [], [1]);
        var builder = new CircuitBuilder();
        builder.AddQubits("q", 2);
        builder.AddBits("c", 2);
        builder.Add(new MeasureInstruction(0, 1));
        builder.Add(new AnnotationInstruction("calibrate", [1]));
        builder.Add(
            new IfInstruction(new BitValue(1), [new RepeatInstruction(2, [flip])], [flip.With(new(GateKind.T))]));

        Assert.Equal([Result.Zero, Result.One], backend.Run(builder.Build()));
        Assert.Equal(["allocate 2", "measure 0", "calibrate [1]", "X on 1", "X on 1"], backend.Lines);
    }

    [Fact]
    public void OnlyABackEndWithAStateCanBeInspected() => Assert.Contains(
        "no state to read",
        Assert.Throws<QuantumException>(() => backend.Run(() => Inspect.Probabilities([]))).Message);

    [Theory]
    [InlineData(Engine.Automatic)]
    [InlineData(Engine.Sparse)]
    public void AGateAllocatesNothing(Engine engine)
    {
        var matrix = MatrixAssert.RandomUnitary(qubits: 2, seed: 1);
        Pauli[] paulis = [Pauli.X, Pauli.Y];
        var bytes = new Simulator { Engine = engine }.Run(() =>
        {
            using var qs = Register.Allocate(2);
            Spin(qs, 1000);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Spin(qs, 10_000);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            ResetAll(qs);
            return allocated;
        });

        Assert.InRange(bytes, 0, 10_000);

        void Spin(Register qs, int rounds)
        {
            for (var round = 0; round < rounds; round++)
            {
                H(qs[0]);
                CY(qs[0], qs[1]);
                Rzz(round, qs[0], qs[1]);
                ISWAP(qs[0], qs[1]);
                ApplyPauli(paulis, qs);
                ApplyUnitary(matrix, qs);
            }
        }
    }

    // Every outcome is One.
    private sealed class Journal : IBackend
    {
        public List<string> Lines { get; } = [];

        public void Allocate(ReadOnlySpan<int> qubits, bool isBorrowed) => Note($"allocate {qubits.Length}");

        public void Apply(in GateCall gate) => Lines.Add(GateInstruction.Of(gate).ToString());

        public void Reset(int qubit) => Note($"reset {qubit}");

        public void Annotate(AnnotationInstruction annotation) => Note($"{annotation.Name} {annotation.Qubits}");

        public Result Measure(int qubit)
        {
            Note($"measure {qubit}");
            return Result.One;
        }

        public double Release(int qubit, ReleaseKind kind)
        {
            Note($"release {qubit}");
            return 0;
        }

        private void Note(FormattableString line) => Lines.Add(FormattableString.Invariant(line));
    }
}
