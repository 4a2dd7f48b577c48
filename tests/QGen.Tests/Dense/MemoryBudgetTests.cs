using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Dense;
using static QGen.Tests.Dense.DenseSetup;

namespace QGen.Tests.Dense;

public class MemoryBudgetTests
{
    private const long GiB = 1L << 30;

    [Theory]
    [InlineData(Precision.Double, 50, "A dense state of 50 qubits needs 16 PiB, and ")]
    [InlineData(Precision.Single, 64, "needs 128 EiB")]
    [InlineData(Precision.Double, 100, "needs 2^104 bytes")]
    [InlineData(Precision.Double, 5000, "needs more than 2^1023 bytes")]
    public void TooManyQubitsAreRefusedAndTheStateIsKept(Precision precision, int qubits, string expected)
    {
        using var engine = Engine(1, precision);
        engine.Apply(GateKind.H, 0);
        Assert.Contains(expected, Assert.Throws<QuantumException>(() => engine.Allocate(Wires(qubits).AsSpan(1))).Message);

        engine.Allocate([1]);
        engine.Apply(GateKind.X, 1, 0, 0);
        Assert.Equal(0.5, engine.Probability([0, 1], [true, true]), 1e-6);
    }

    [Fact]
    public void TheLimitHoldsToTheByte()
    {
        using var engine = DenseEngines.Create(new(Precision.Double, 1, MemoryLimit: 16 << 10));
        engine.Allocate(Wires(10));
        var refusal = Assert.Throws<QuantumException>(() => engine.Allocate([10]));
        Assert.Equal("A dense state of 11 qubits needs 32 KiB, and the simulator's MemoryLimit is 16 KiB.", refusal.Message);
    }

    [Fact]
    public void MemoryThatAnotherRunHasClaimedAndNotWrittenIsNotFree()
    {
        HashSet<MemoryBudget> claims = [];
        var free = 10 * GiB;
        using var first = new MemoryBudget(null, () => free, claims);
        using var second = new MemoryBudget(null, () => free, claims);
        Assert.True(first.TryReserve(6 * GiB));
        Assert.False(second.TryReserve(6 * GiB));

        (first.Resident, free) = (6 * GiB, 4 * GiB);
        Assert.True(second.TryReserve(3 * GiB));
        Assert.False(first.TryReserve(8 * GiB));
        second.Dispose();
        Assert.True(first.TryReserve(8 * GiB));
    }

    [Fact]
    public void SmallClaimsDoNotAskTheSystem() =>
        Assert.True(new MemoryBudget(null, () => throw new InvalidOperationException()).TryReserve(1 << 20));

    [Theory]
    [InlineData("0::/outer/inner", 3000)]
    [InlineData("5:cpu,memory:/job\n0::/", 600)]
    [InlineData("0::/", 8192)]
    [InlineData("", 8192)]
    public void ControlGroupsLimitWhatIsFree(string groups, long expected)
    {
        Dictionary<string, string> files = new()
        {
            ["/proc/meminfo"] = "MemTotal:  99 kB\nMemAvailable:       8 kB\n",
            ["/proc/self/cgroup"] = groups,
            ["/sys/fs/cgroup/outer/inner/memory.max"] = "max\n",
            ["/sys/fs/cgroup/outer/memory.max"] = "5000\n",
            ["/sys/fs/cgroup/outer/memory.current"] = "2500\n",
            ["/sys/fs/cgroup/outer/memory.stat"] = "active_file 7\ninactive_file 500\n",
            ["/sys/fs/cgroup/memory/job/memory.limit_in_bytes"] = "9223372036854771712\n",
            ["/sys/fs/cgroup/memory/memory.limit_in_bytes"] = "1000\n",
            ["/sys/fs/cgroup/memory/memory.usage_in_bytes"] = "400\n",
        };
        Assert.Equal(expected, SystemMemory.FreeOnLinux(path => files.GetValueOrDefault(path, "")));
    }
}
