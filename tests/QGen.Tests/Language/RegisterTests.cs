using static QGen.Gates;

namespace QGen.Tests.Language;

public class RegisterTests
{
    [Fact]
    public void PickGivesTheQubitsAtAListOfIndices() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(4);
        List<int> indices = [0, 2];

        Assert.Equal([qs[3], qs[0], qs[1]], qs.Pick(3, 0, 1).ToArray());
        Assert.Equal([qs[3], qs[1]], qs.Reversed().Pick(indices).ToArray());
        Assert.Empty(qs.Pick());
        Assert.Contains("Index 4", Assert.Throws<ArgumentOutOfRangeException>(() => qs.Pick(1, 4)).Message);
    });

    [Fact]
    public void ViewsPickTheSameQubitsAsOnAnArray() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(6);
        var array = qs.ToArray();
        var reversed = Enumerable.Reverse(array).ToArray();

        Assert.Same(array[^1], qs[^1]);
        Assert.Equal(array[1..4], qs[1..4]);
        Assert.Equal(reversed, qs.Reversed());
        Assert.Equal(reversed[1..^2], qs.Reversed()[1..^2]);
        Assert.Equal(array[2..5], qs.Reversed()[1..4].Reversed());
        Assert.Empty(qs[6..].Reversed());
        Assert.Equal([array[5], array[0], array[1]], Register.Create([qs[5], .. qs[..2]]).ToArray());
    });

    [Fact]
    public void ARegisterDoesNotFollowChangesToItsArray() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(3);
        Qubit[] array = [qs[0], qs[1]];
        Register copy = array;
        array[0] = qs[2];

        Assert.Same(qs[0], copy[0]);
    });

    [Fact]
    public void AnIndexOutsideASliceIsRefusedThoughItsParentHasIt() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(4);
        var slice = qs[1..3];

        Assert.Contains("Index 2 is outside a register of 2", Assert.Throws<ArgumentOutOfRangeException>(() => slice[2]).Message);
        Assert.Contains("1..3 is outside a register of 2", Assert.Throws<ArgumentOutOfRangeException>(() => slice[1..3]).Message);
    });

    [Fact]
    public void AnEmptyRegisterHoldsZero() => Assert.Equal(0, new Simulator().Run(() =>
    {
        using var none = Register.Allocate(0);
        return MeasureInteger(none) + MeasureInteger(default);
    }));

    [Fact]
    public void IndexZeroIsTheLeastSignificantBit() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(4);
        X(qs[0]);
        Assert.Equal(1, MeasureInteger(qs));
        X(qs[0]);
        Assert.Equal(8, MeasureInteger(qs.Reversed()));
    });
}
