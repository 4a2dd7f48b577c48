using static QGen.Drawing.SvgDocument;

namespace QGen.Drawing;

/// <summary>Draws what stands on one wire as SVG.</summary>
internal static class SvgMarks
{
    public const int RowHeight = 32;
    public const int HalfGate = 12;
    public const string ClassicalInk = "#7446a8";

    private const string GateFill = "#e3effb";
    private const string GateEdge = "#2f6db3";
    private const string MeterFill = "#eceff2";
    private const string NoiseInk = "#b3382f";

    public static void Draw(SvgDocument svg, Mark mark, double x, double y)
    {
        var half = mark.Width * Cell / 2.0;
        switch (mark.Sign)
        {
            case Sign.Control:
                svg.Circle(x, y, 3.5, Ink);
                break;
            case Sign.Flip:
                svg.Circle(x, y, 9, Paper);
                svg.Path($"M{x - 9} {y}h18M{x} {y - 9}v18");
                break;
            case Sign.Swap:
                svg.Path($"M{x - 6} {y - 6}l12 12M{x - 6} {y + 6}l12 -12");
                break;
            case Sign.Gate:
                svg.Rectangle(x - half, y - HalfGate, 2 * half, 2 * HalfGate, GateFill, GateEdge);
                svg.Text(x, y, mark.Text);
                break;
            case Sign.Noise:
                svg.Rectangle(x - half, y - HalfGate, 2 * half, 2 * HalfGate, "#fdeeec", NoiseInk, tooltip: "Noise");
                svg.Text(x, y, mark.Text, colour: NoiseInk);
                break;
            case Sign.Classical:
                svg.Rectangle(x - half, y - HalfGate, 2 * half, 2 * HalfGate, "#f8f4fc", ClassicalInk);
                svg.Text(x, y, mark.Text);
                break;
            case Sign.Measure:
                var tooltip = $"Measure into {mark.Text}";
                svg.Rectangle(x - half, y - HalfGate, 2 * half, 2 * HalfGate, MeterFill, Faint, tooltip: tooltip);
                svg.Path($"M{x - half + 5} {y + 5}a9 9 0 0 1 18 0m-9 0l7 -12");
                svg.Text(x + half - 5, y, mark.Text, "end", size: 12);
                break;
            case Sign.Reset:
                half -= 4;
                svg.Rectangle(x - half, y - HalfGate, 2 * half, 2 * HalfGate, MeterFill, Faint, tooltip: "Reset");
                svg.Text(x, y, mark.Text.Replace('>', '⟩'));
                break;
            case Sign.Allocate:
                svg.Rectangle(x - half, y - 8, 2 * half, 16, Paper, tooltip: "Allocate");
                svg.Text(x, y, mark.Text.Replace('>', '⟩'), colour: Faint);
                break;
            case Sign.Release:
                svg.Line(x, y - 6, x, y + 6, Faint);
                break;
            default:
                svg.Line(x, y - (RowHeight / 2), x, y + (RowHeight / 2), Faint, isDashed: true);
                break;
        }
    }
}
