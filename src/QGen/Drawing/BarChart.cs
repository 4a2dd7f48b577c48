using System.Globalization;
using static System.FormattableString;
using static QGen.Drawing.SvgDocument;

namespace QGen.Drawing;

/// <summary>Draws a histogram.</summary>
/// <param name="Bars">The outcomes to show, in order.</param>
/// <param name="Shots">The sum of all counts.</param>
/// <param name="Hidden">How many rarer outcomes are left out.</param>
internal sealed record BarChart(IReadOnlyList<(string Label, int Count)> Bars, int Shots, int Hidden)
{
    private const int LongestBar = 40;
    private const int LongestSvgLabel = 48;
    private const int PlotHeight = 220;
    private const string Eighths = " ▏▎▍▌▋▊▉";

    private int Highest => Bars.Select(bar => bar.Count).DefaultIfEmpty(1).Max();

    private string Remainder => Invariant($"and {Hidden} more, none more frequent ({Percent(Shots - Bars.Sum(bar => bar.Count))} in all)");

    public string ToText()
    {
        var labels = Bars.Select(bar => Labels.Printable(bar.Label)).ToList();
        var (labelWidth, highest) = (labels.Select(label => label.Length).DefaultIfEmpty().Max(), Highest);
        var lines = Bars.Select((bar, i) =>
        {
            var eighths = Math.Max(1, (int)Math.Round(8.0 * LongestBar * bar.Count / highest));
            var count = Number(bar.Count).PadLeft(Number(highest).Length);
            return $"{labels[i].PadLeft(labelWidth)}  {count}  {Percent(bar.Count),6}  {new string('█', eighths / 8)}{Eighths[eighths % 8]}".TrimEnd();
        });
        return string.Join('\n', Hidden == 0 ? lines : lines.Append(Remainder));
    }

    public string ToSvg()
    {
        const double Left = 64, Top = 52, Base = Top + PlotHeight;
        var svg = new SvgDocument();
        var labels = Bars.Select(bar => Labels.Fit(bar.Label, LongestSvgLabel)).ToList();
        var labelWidth = 7.3 * labels.Select(label => label.Length).DefaultIfEmpty().Max();
        var pitch = Math.Clamp(900.0 / Math.Max(1, Bars.Count), 16, Math.Max(56, Math.Min(labelWidth + 16, 160)));
        var isTurned = labelWidth + 4 > pitch;
        var right = Left + (pitch * Bars.Count);
        var step = GridStep(100.0 * Highest / Shots);
        var steps = (int)Math.Ceiling((100.0 * Highest / Shots / step) - 1e-9);
        for (var i = 0; i <= steps; i++)
        {
            var y = Base - (PlotHeight * i / (double)steps);
            svg.Line(Left, y, right, y, i == 0 ? Faint : "#e1e5ea");
            svg.Text(Left - 8, y, Invariant($"{i * step:0.######}%"), "end", Faint, size: 11);
        }

        for (var i = 0; i < Bars.Count; i++)
        {
            var (x, count) = (Left + (pitch * (i + 0.5)), Bars[i].Count);
            var (width, height) = (Math.Min(pitch * 0.75, 64), Math.Max(1, PlotHeight * (100.0 * count / Shots) / (step * steps)));
            svg.Rectangle(x - (width / 2), Base - height, width, height, "#3f7fc4", corner: 1, tooltip: $"{Bars[i].Label}: {Number(count)} ({Percent(count)})");
            svg.Text(x, Base - height - 9, 7 * Number(Highest).Length <= pitch ? Number(count) : "", size: 11);
            svg.Text(x, Base + (isTurned ? 8 : 14), labels[i], isTurned ? "end" : "middle", size: 12, turn: isTurned ? -90 : 0);
        }

        var caption = Invariant($"{Shots} {(Shots == 1 ? "shot" : "shots")}") + (Hidden == 0 ? "" : Invariant($": {Bars.Count} outcomes, {Remainder}"));
        svg.Text(16, 20, caption, "start");
        return svg.Finish(Math.Max(right, 16 + (Cell * caption.Length)) + 16, Base + (isTurned ? labelWidth : 14) + 22, $"Histogram of {caption}");
    }

    // 1, 2 or 5 times a power of ten, so that at most five steps reach the highest bar.
    private static double GridStep(double highest)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(highest / 5)));
        return power * (highest <= 5 * power ? 1 : highest <= 10 * power ? 2 : highest <= 25 * power ? 5 : 10);
    }

    private static string Number(int count) => count.ToString(CultureInfo.InvariantCulture);

    private string Percent(int count) => Invariant($"{100.0 * count / Shots:F1}%");
}
