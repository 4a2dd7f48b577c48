using System.Globalization;
using System.Xml.Linq;
using QGen.Tests.Circuits;
using static QGen.Gates;

namespace QGen.Tests.Drawing;

public class SvgTests
{
    private const string Hostile = "<b>&\"\u001b\ud800\n";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Sweep.IsOn ? 500 : 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoGateOverlapsAnotherOrLeavesThePage(int seed)
    {
        var (steered, random) = (new SteeredProgram(seed), Examples.RandomUnitary(seed, 3, 15));
        var circuit = Circuit.From(4, qs =>
        {
            Controlled(qs[seed % 4], () => Named("Random", () => random([.. qs.Where((_, i) => i != seed % 4)])));
            steered.Run();
        });
        var (depth, width) = (seed % 3, 400 + (50 * (seed % 20)));
        var svg = XElement.Parse(circuit.ToSvg(depth, width));

        // Frames have square corners, and are meant to hold gates.
        var boxes = Shapes(svg, "rect").Where(rect => (string?)rect.Attribute("rx") == "3")
            .Select(rect => new System.Drawing.RectangleF(Number(rect, "x"), Number(rect, "y"), Number(rect, "width"), Number(rect, "height"))).ToList();
        var page = new System.Drawing.RectangleF(0, 0, Number(svg, "width"), Number(svg, "height"));
        Assert.InRange(page.Width, 100, width);
        Assert.NotEmpty(boxes);
        Assert.All(boxes, box => Assert.True(page.Contains(box)));
        Assert.All(boxes, box => Assert.Single(boxes, box.IntersectsWith));
        Assert.All(circuit.ToString(depth, width / 8).Split('\n'), line => Assert.InRange(line.Length, 0, width / 8));
    }

    [Fact]
    public void NamesStayText()
    {
        var circuit = Circuit.From(2, qs => Named(Hostile, () => CNOT(qs[0], qs[1])));
        var histogram = new Simulator().Sample(1, () => Hostile);

        foreach (var svg in new[] { circuit.ToSvg(depth: 0), circuit.ToSvg(depth: 1), histogram.ToSvg() }.Select(text => XElement.Parse(text)))
        {
            Assert.Contains("<b>&\"\ufffd\ufffd\ufffd", Shapes(svg, "text").Select(text => text.Value));
            Assert.Empty(Shapes(svg, "b"));
        }

        Assert.DoesNotContain('\u001b', $"{circuit}{histogram}{circuit.CountResources()}");
    }

    [Fact]
    public void BarsAreInProportion()
    {
        var heights = Shapes(XElement.Parse(new Histogram<int>([2, 1, 2, 2, 7, 7, 2]).ToSvg()), "rect").Skip(1).Select(bar => Number(bar, "height")).ToList();
        Assert.Equal([1, 4, 2], heights.Select(height => Math.Round(height / heights[0], 2)));
    }

    [Fact]
    public void NothingDependsOnTheCulture()
    {
        static string Draw()
        {
            var circuit = Circuit.From(3, qs => { for (var i = 0; i < 1200; i++) Examples.TurnAdjoint([-0.25, 1e-7], qs[0], qs[1..]); });
            var histogram = new Histogram<(double, Reading)>([(-1.5, new(2.5)), (-1.5, new(2.5)), (3, new(0.5))]);
            return $"{circuit.ToString(1)}{circuit.ToSvg(1)}{circuit.CountResources()}{histogram}{histogram.ToSvg()}";
        }

        var (culture, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        odd.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "'", NegativeSign = "~" };
        var expected = Draw();
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Draw());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static IEnumerable<XElement> Shapes(XElement svg, string name) => svg.Descendants().Where(element => element.Name.LocalName == name);

    private static float Number(XElement element, string name) => (float)element.Attribute(name)!;

    private sealed record Reading(double Value);
}
