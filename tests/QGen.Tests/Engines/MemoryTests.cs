using static QGen.Gates;
using static QGen.Tests.Engines.Programs;

namespace QGen.Tests.Engines;

public class MemoryTests
{
    private static readonly Dictionary<string, Action<Register>> Explosions = new()
    {
        ["brickwork"] = qs => Brickwork(qs, layers: 10),
        ["chain"] = qs =>
        {
            ApplyToEach(H, qs);
            T(qs[0]);
            Pairs(qs, CZ);
        },
        ["staircase"] = qs => Pairs(qs, (a, b) => Brickwork([a, b], layers: 5)),
        ["one wide gate"] = qs =>
        {
            ApplyToEach(H, qs);
            ZControlled(qs[1..], qs[0]);
        },
        ["after a dense start"] = qs =>
        {
            Brickwork(qs[..12], layers: 10);
            M(qs[0]);
            Brickwork(qs, layers: 10);
        },
        ["a dump"] = qs =>
        {
            Ghz(qs);
            ApplyToEach(H, qs);
            Inspect.Dump(TextWriter.Null);
        },
    };

    public static IEnumerable<object[]> Cases => Explosions.Keys.SelectMany(name => (object[][])[[name, Engine.Automatic], [name, Engine.Sparse]]);

    // The limit keeps a failure of the look-ahead from taking the machine; the bytes allocated show that it was not what stopped the run.
    [Theory]
    [MemberData(nameof(Cases))]
    public void SixtyEntangledQubitsAreRefusedBeforeTheStateGrows(string name, Engine engine)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<QuantumException>(() => new Simulator { Engine = engine, MemoryLimit = 1L << 30 }.Run(() =>
        {
            using var qs = Register.Allocate(60);
            Explosions[name](qs);
            MeasureInteger(qs);
        }));
        Assert.Matches(@"needs [\d.]+ [GTPE]iB", error.Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
    }

    [Fact]
    public void TheMachinesMemoryIsTheDefaultLimit()
    {
        var error = Assert.Throws<QuantumException>(() => new Simulator().Run(() =>
        {
            using var qs = Register.Allocate(60);
            Explosions["chain"](qs);
            MeasureInteger(qs);
        }));
        Assert.Matches(@"2\^60 amplitudes.* needs [\d.]+ EiB", error.Message);
    }

    // There are hundreds of H gates ahead, and yet the state never has more than 2^13 amplitudes.
    [Fact]
    public void BranchesThatCancelAreNotRefused() => new Simulator { MemoryLimit = 1 << 20 }.Run(() =>
    {
        using var qs = Register.Allocate(112);
        Within(() => Brickwork(qs[..12], layers: 2), apply: () =>
        {
            for (var i = 12; i < qs.Length; i++)
            {
                Within(() => HControlled(qs[i % 12], qs[i]), apply: () => Z(qs[i % 12]));
                Z(qs[i % 12]);
            }
        });
    });

    [Fact]
    public void AStatedLimitKeepsTheStateSparseWhereDenseWouldNotFit() => new Simulator { MemoryLimit = 1 << 19 }.Run(() =>
    {
        using var qs = Register.Allocate(16);
        Within(() => { Ghz(qs[11..]); Brickwork(qs[..11], layers: 20); }, apply: () => Inspect.AssertProbability(qs[11..], 31, 0.5));
    });

    [Fact]
    public void AProgramThatCatchesTheRefusalCannotGoOnWithABrokenState()
    {
        var wentOn = false;
        Assert.Throws<QuantumException>(() => new Simulator { Engine = Engine.Sparse, MemoryLimit = 1 << 16 }.Run(() =>
        {
            using var qs = Register.Allocate(14);
            Brickwork(qs, layers: 3);
            Assert.Throws<QuantumException>(() => M(qs[0]));
            M(qs[0]);
            wentOn = true;
        }));
        Assert.False(wentOn);
    }

    private static void Pairs(Register qs, Action<Qubit, Qubit> operation)
    {
        for (var i = 1; i < qs.Length; i++)
        {
            operation(qs[i - 1], qs[i]);
        }
    }
}
