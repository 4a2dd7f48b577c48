using QGen.Recording;
using QGen.Resources;
using static QGen.Gates;

namespace QGen.Tests.Resources;

public partial class ReuseTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 500 : 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ReuseKeepsEveryFigureAndBoundsTheDepth(int seed)
    {
        void Program(Register all)
        {
            var random = new Random(seed);
            for (var i = 0; i < 30; i++)
            {
                Register qs = [.. all.OrderBy(_ => random.Next())];
                Register controls = qs[^random.Next(2)..], some = qs[..random.Next(2, 4)];
                using var held = Register.Allocate(random.Next(3));
                var size = random.Next(2);
                Action[] calls =
                [
                    () => LadderControlled(controls, size, some),
                    () => LadderControlledAdjoint(controls, size, some),
                    () => LaddersControlled(controls, some),
                    () => Other.LadderControlled(controls, size, some),
                    () => PhasesControlled(controls, [size * Math.PI / 4], some[0]),
                    () => ApplyToEach(H, [.. some, .. held]),
                ];
                calls[random.Next(calls.Length)]();
            }
        }

        var (walked, reused) = (Count(Program, long.MaxValue), Count(Program, 0));

        Assert.Equal(Figures(walked), Figures(reused));
        Assert.Equal((true, false), (walked.IsDepthExact, reused.IsDepthExact));
        Assert.InRange(reused.Depth, walked.Depth, walked.Gates);
    }

    [Fact]
    public void ACircuitTooLongToHoldIsCountedAndSaysSo()
    {
        var circuit = TowerCircuit(45);
        var count = circuit.CountResources();

        Assert.Equal((1L << 45, 1L << 45, (1L << 46) - 1), (count.TCount, count.Depth, count.Operations.Single().Calls));
        Assert.Contains("Depth (at most)", count.ToString());
        Assert.Equal(3L << 45, circuit.Controlled().CountResources().Rotations);
        Assert.Contains("35,184,372,088,832 gates", circuit.ToString());
        Assert.Throws<CircuitException>(() => new Simulator().Run(circuit));
    }

    [Fact]
    public void ACountTooLargeForItsNumbersIsRefused() =>
        Assert.Contains("2^63", Assert.Throws<CircuitException>(() => TowerCircuit(64)).Message);

    [Fact]
    public void OperationsOfOneNameAreToldApart()
    {
        var count = ResourceCount.Of(2, qs => { LadderAdjoint(1, qs); Other.LadderAdjoint(1, qs); });
        Assert.Equal(["ReuseTests.Ladder", "Other.Ladder"], count.Operations.Select(each => each.Name));
    }

    private static ResourceCount Count(Action<Register> program, long gatesBeforeReuse)
    {
        var counter = new Counter(valueOfRead: null, gatesBeforeReuse);
        counter.Run(CircuitProgram.Of(7, program));
        return counter.Report();
    }

    private static string[] Figures(ResourceCount count) =>
        [.. count.ToString().Split('\n').Where(line => !line.StartsWith("Depth", StringComparison.Ordinal)).Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Order()];

    [Operation(CountOnce = true)]
    private static partial void Ladder(int work, Register qs)
    {
        using var more = Register.Allocate(work);
        Register all = [.. qs, .. more];
        for (var i = 1; i < all.Length; i++)
        {
            CNOT(all[i - 1], all[i]);
            T(all[i]);
        }
    }

    [Operation(CountOnce = true)]
    private static partial void Ladders(Register qs)
    {
        Ladder(1, qs[1..]);
        H(qs[0]);
        Ladder(0, qs.Reversed());
    }

    [Operation(CountOnce = true)]
    private static partial void Phases(double[] angles, Qubit q) => R1(angles[0], q);

    [Operation(CountOnce = true)]
    private static partial void Tower(int height, Qubit q)
    {
        if (height == 0)
        {
            T(q);
        }
        else
        {
            Tower(height - 1, q);
            Tower(height - 1, q);
        }
    }

    private static partial class Other
    {
        [Operation(CountOnce = true)]
        public static partial void Ladder(int work, Register qs) => Rx(work, qs[0]);
    }
}
