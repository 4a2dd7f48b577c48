using static QGen.Gates;

namespace QGen.Tests.Drawing;

public class HistogramTests
{
    [Fact]
    public void OutcomesAreOrderedAndDrawn() => Assert.Equal(
        """
        -1  1   16.7%  █████████████▍
         2  3   50.0%  ████████████████████████████████████████
        10  2   33.3%  ██████████████████████████▋
        """,
        new Histogram<int>([10, 2, -1, 2, 10, 2]).ToString());

    [Fact]
    public void TheRarestOutcomesAreSummedUp()
    {
        var lines = new Histogram<int>([5, 5, 5, 1, 1, 2, 3, 4]).ToString(bars: 2).Split('\n');
        Assert.Equal(["1  2", "5  3", "and "], lines.Select(line => line[..4]));
        Assert.Equal("and 3 more, none more frequent (37.5% in all)", lines[2]);
    }

    [Fact]
    public void ArraysOfOutcomesCountByContent()
    {
        var counts = new Simulator(seed: 1).Sample(200, () =>
        {
            using var qs = Register.Allocate(2);
            H(qs[0]);
            CNOT(qs[0], qs[1]);
            return MeasureEach(qs);
        });

        Assert.Equal([[Result.Zero, Result.Zero], [Result.One, Result.One]], counts.Keys);
        Assert.InRange(counts[[Result.One, Result.One]], 65, 135);
        Assert.Equal(0, counts[[Result.One, Result.Zero]]);
        Assert.StartsWith("[Zero, Zero]", counts.ToString());
    }

    [Fact]
    public void ListsInsideTuplesCountByContent()
    {
        var counts = new Histogram<(string, List<int[]>)>([("a", [[10]]), ("a", [[9], []]), ("a", [[10]]), ("a", [[9]])]);

        Assert.Equal([1, 1, 2], counts.Values);
        Assert.Equal(2, counts[("a", [[10]])]);
    }

    [Fact]
    public void AnArrayThatIsFilledAgainIsCountedAsItWas()
    {
        var (buffer, shot) = (new int[1], 0);
        var counts = new Simulator().Sample(6, () => { buffer[0] = shot++ % 3; return buffer; });

        Assert.Equal([[0], [1], [2]], counts.Keys);
        Assert.Equal([2, 2, 2], counts.Values);
    }

    [Fact]
    public void OutcomesOfMixedTypesCanBeOrdered() => Assert.Equal(3, new Histogram<object>([1, "one", 1.0, 1]).Count);
}
