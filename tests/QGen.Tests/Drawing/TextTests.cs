using QGen.Drawing;
using QGen.Tests.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Drawing;

public class TextTests
{
    [Fact]
    public void ACompositeGateIsOneFigureWithNumberedTargets()
    {
        var rows = Circuit.From(3, qs => RzzControlled(qs[2], Math.PI / 2, qs[1], qs[0])).ToString().Split('\n');

        Assert.Contains("[Rzz(π/2) 1]", rows[0]);
        Assert.Contains("[0]", rows[2]);
        Assert.Contains("●", rows[4]);
    }

    [Fact]
    public void ConditionalsFollowTheirMeasurements() => Assert.Equal(
        """
        Teleport(message, target)

        message ──────────────●──[H]─[M→c[0]]───────────────────────────────────────
                              │         ║     ╔ if c[0] == 1 ══╗ ╔ if c[1] == 1 ══╗
         target ──────────⊕───┼─────────╫─────║──────[Z]───────║─║──────[X]───────║─
                          │   │         ║     ╠════════════════╝ ╠════════════════╝
           half  |0>─[H]──●───⊕─────────╫─────╫────[M→c[1]]──────╫───────┤
                                        ║     ║       ║          ║
              c                         ▼═════●═══════▼══════════●
        """,
        Examples.TeleportCircuit().ToString());

    [Fact]
    public void CallsAreBoxesAndRepeatsFold() => Assert.Equal(
        """
        Find(qubits: 3)

                       ╭ ×2 ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╮
                       ╎ ┌───────────┐ ┌───────┐ ╎
        qs[0]  |0>─[H]─╎─┤           ├─┤       ├─╎─[M→c[0]]─[|0>]─┤
                       ╎ │           │ │       │ ╎
        qs[1]  |0>─[H]─╎─┤MarkAllOnes├─┤Diffuse├─╎─[M→c[1]]─[|0>]─┤
                       ╎ │           │ │       │ ╎
        qs[2]  |0>─[H]─╎─┤           ├─┤       ├─╎─[M→c[2]]─[|0>]─┤
                       ╎ └───────────┘ └───────┘ ╎
                       ╰╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╯
        """,
        Examples.FindCircuit(3).ToString());

    [Fact]
    public void DepthOpensCallsAndShowsTheirWorkQubits()
    {
        var circuit = Circuit.From(2, qs => Named("Outer", () => Examples.MarkAllOnesAdjoint(qs)));

        Assert.DoesNotContain("MarkAllOnes", circuit.ToString(depth: 0));
        Assert.Contains("│MarkAllOnes†│", circuit.ToString(depth: 1));
        Assert.DoesNotContain("flag  ", circuit.ToString(depth: 1));
        Assert.Contains("flag  ", circuit.ToString(depth: 2));
        Assert.Equal(circuit.ToString(depth: 2), circuit.ToString());
        Assert.Equal(circuit.ToString(depth: 2), circuit.ToString(int.MaxValue));
    }

    [Fact]
    public void ABoxSaysWhichWireIsWhichWhereTheOrderDoesNot()
    {
        var lines = Circuit.From(4, qs => Examples.DiffuseControlled(qs[1], [qs[3], qs[0]])).ToString(depth: 0).Split('\n');

        Assert.Contains(lines, line => line.StartsWith("qs[0] ─┤qs[1]", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith("qs[1] ─●", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith("qs[2] ─│", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith("qs[3] ─┤qs[0]", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(57)]
    [InlineData(120)]
    public void WrappingKeepsEveryGateInOrderWithinTheWidth(int width)
    {
        var circuit = Circuit.From(2, qs => Named("Turns", () => { for (var i = 0; i < 90; i++) RxControlled(qs[0], i, qs[1]); }));
        var lines = circuit.ToString(depth: 1, width).Split('\n');

        Assert.InRange(lines.Max(line => line.Length), width - 10, width);
        Assert.Equal(
            Enumerable.Range(0, 90).Select(i => FormattableString.Invariant($"Rx({i})")),
            lines.SelectMany(line => line.Split('[', ']')).Where(part => part.StartsWith("Rx", StringComparison.Ordinal)));
    }

    [Fact]
    public void RepeatsFoldInsideRepeatsButNotOverOtherAngles()
    {
        var text = Circuit.From(1, qs =>
        {
            for (var i = 0; i < 1000; i++)
            {
                H(qs[0]);
                for (var j = 0; j < 7; j++) Rz(1, qs[0]);
                Rz(2, qs[0]);
            }
        }).ToString();

        Assert.Equal(["×1000", "×7", "Rz(1)", "Rz(2)"], text.Split(' ', '[', ']').Where(part => part is ['×' or 'R', ..]));
    }

    [Fact]
    public void AnEndlessDrawingIsCutAndSaysSo() =>
        Assert.EndsWith(Panel.CutNote, Circuit.From(1, qs => { for (var i = 0; i < 25_000; i++) Rz(i, qs[0]); }).ToString());

    [Fact]
    public void EmptyCircuitsDraw()
    {
        Assert.Equal("(no qubits)", Circuit.From(() => GlobalPhase(1)).ToString());
        Assert.Equal("qs ─", Circuit.From(1, _ => Named("Nothing", () => { })).ToString());
    }

    [Theory]
    [InlineData(0.0, "0")]
    [InlineData(-Math.PI, "-π")]
    [InlineData(3 * Math.PI / 8, "3π/8")]
    [InlineData(2 * Math.PI / 3, "2π/3")]
    [InlineData(Math.PI / (1L << 50), "π/2^50")]
    [InlineData(0.7854, "0.7854")]
    public void AnglesAreMultiplesOfPiOnlyIfTheyAre(double angle, string label) => Assert.Equal(label, Labels.Angle(angle));

    [Fact]
    public void BadOptionsAreNamed()
    {
        var circuit = Examples.FindCircuit(2);
        Assert.Equal("depth", Assert.Throws<ArgumentOutOfRangeException>(() => circuit.ToString(-1)).ParamName);
        Assert.Equal("width", Assert.Throws<ArgumentOutOfRangeException>(() => circuit.ToSvg(width: 10)).ParamName);
    }
}
