using static QGen.Drawing.SvgDocument;

namespace QGen.Drawing;

/// <summary>Draws one panel of a diagram as SVG.</summary>
internal sealed class SvgRenderer
{
    private const int Border = 16;
    private const int RowHeight = 32;
    private const int HalfGate = 12;
    private const int FrameAbove = 20;
    private const int FrameBelow = 6;
    private const int SmallText = 11;
    private const string GateFill = "#e3effb";
    private const string GateEdge = "#2f6db3";
    private const string CallFill = "#fdf3dc";
    private const string CallEdge = "#a8741a";
    private const string MeterFill = "#eceff2";

    private readonly SvgDocument svg;
    private readonly Panel panel;
    private readonly double left;
    private readonly Dictionary<int, double> heightOf = [];

    private SvgRenderer(SvgDocument svg, Panel panel, double left, double top)
    {
        (this.svg, this.panel, this.left) = (svg, panel, left);
        var margins = panel.Margins();
        foreach (var wire in panel.Wires)
        {
            heightOf[wire] = top + (margins[wire].Above.Frames * FrameAbove) + (RowHeight / 2);
            top = heightOf[wire] + (RowHeight / 2) + (margins[wire].Below.Frames * FrameBelow);
        }

        Bottom = top;
    }

    private double Bottom { get; }

    public static string Render(Diagram diagram, int width)
    {
        var svg = new SvgDocument();
        var left = Border + (Cell * (diagram.WireLabels.Values.Select(label => label.Length).DefaultIfEmpty().Max() + 1));
        var panels = Panel.Split(diagram, ((width - left - Border) / Cell) - 2);
        var (right, bottom) = (0.0, (double)Border);
        Note(diagram.Title);
        foreach (var panel in panels.Where(panel => panel.Wires.Length > 0))
        {
            var renderer = new SvgRenderer(svg, panel, left, panel.IsFirst ? bottom : bottom + RowHeight);
            renderer.Draw(diagram.WireLabels);
            (right, bottom) = (Math.Max(right, renderer.X(panel.Width + (panel.IsLast ? 0 : 2))), renderer.Bottom);
        }

        Note(diagram.Lives.Count == 0 ? "(no qubits)" : diagram.IsCut || !panels[^1].IsLast ? Panel.CutNote : null);
        return svg.Finish(right + Border, bottom + Border, diagram.Title ?? "Quantum circuit");

        void Note(string? text)
        {
            if (text is not null)
            {
                text = Labels.Fit(text, (width - (2 * Border)) / Cell);
                svg.Text(Border, bottom + 8, text, "start");
                (right, bottom) = (Math.Max(right, Border + (Cell * text.Length)), bottom + 26);
            }
        }
    }

    private static (string Fill, string Edge) ColoursOf(FrameKind kind) => kind switch
    {
        FrameKind.Call => ("#fffbf2", CallEdge),
        FrameKind.Repeat => ("#f3faf4", "#2e7d46"),
        _ => ("#f8f4fc", "#7446a8"),
    };

    private double X(double position) => left + (Cell * position);

    private void Draw(Dictionary<int, string> labels)
    {
        // Outer frames come last in the list, and lie beneath the rest.
        foreach (var placed in Enumerable.Reverse(panel.Figures))
        {
            if (placed.Figure is Frame frame)
            {
                Draw(frame, placed);
            }
        }

        foreach (var (wire, y) in heightOf)
        {
            svg.Text(left - Cell, y, labels[wire], "end");
            foreach (var (from, to) in panel.Segments(wire))
            {
                svg.Line(X(from), y, X(to), y, Faint);
                svg.Text(X(to + 1), y - 1, to == panel.Width && !panel.IsLast ? "»" : "", colour: Faint);
            }
        }

        foreach (var placed in panel.Figures)
        {
            var x = X(panel.Centre(placed.First));
            if (placed.Figure is Box or Glyph { IsJoined: true })
            {
                svg.Line(x, heightOf[placed.Figure.Top], x, heightOf[placed.Figure.Bottom]);
            }

            foreach (var mark in (placed.Figure as Glyph)?.Marks ?? [])
            {
                Draw(mark, x, heightOf[mark.Wire]);
            }

            if (placed.Figure is Box box)
            {
                Draw(box, x);
            }
        }
    }

    private void Draw(Mark mark, double x, double y)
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
            case Sign.Measure:
                svg.Rectangle(x - half, y - HalfGate, 2 * half, 2 * HalfGate, MeterFill, Faint, tooltip: $"Measure into {mark.Text}");
                svg.Path($"M{x - half + 5} {y + 5}a9 9 0 0 1 18 0m-9 0l7 -12");
                svg.Text(x + half - 5, y, mark.Text, "end", size: 12);
                break;
            case Sign.Reset:
                svg.Rectangle(x - half + 4, y - HalfGate, (2 * half) - 8, 2 * HalfGate, MeterFill, Faint, tooltip: "Reset");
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

    private void Draw(Box box, double x)
    {
        var (edge, width) = (x - (box.Width * Cell / 2.0), box.Width * Cell);
        var (top, bottom) = (heightOf[box.Ports[0].Wire], heightOf[box.Ports[^1].Wire]);
        svg.Rectangle(edge, top - HalfGate, width, bottom - top + (2 * HalfGate), CallFill, CallEdge, tooltip: box.Signature);
        foreach (var passing in panel.Wires.Where(wire => heightOf[wire] > top && heightOf[wire] < bottom).Except(box.Ports.Select(port => port.Wire)))
        {
            if (panel.Segments(passing).Any(segment => X(segment.From) < x && X(segment.To) > x))
            {
                svg.Line(edge, heightOf[passing], edge + width, heightOf[passing], "#cfc3a6", isDashed: true);
            }
        }

        foreach (var (wire, label) in box.Ports)
        {
            svg.Path($"M{edge} {heightOf[wire]}h4M{edge + width} {heightOf[wire]}h-4", CallEdge);
            svg.Text(edge + 7, heightOf[wire], label, "start", Faint, SmallText);
        }

        foreach (var y in box.Controls.Select(wire => heightOf[wire]))
        {
            svg.Circle(y > top && y < bottom ? edge : x, y, 3.5, Ink);
        }

        var (textX, textY) = (x + (box.PortWidth * Cell / 2.0), (top + bottom) / 2);
        svg.Text(textX, box.Values.Length > 0 ? textY - 8 : textY, box.Name);
        svg.Text(textX, textY + 8, box.Values, colour: Faint, size: 12);
    }

    private void Draw(Frame frame, Placed placed)
    {
        var (from, to) = (X(panel.Centre(placed.First)), X(panel.Centre(placed.Last)));
        var top = heightOf[frame.Top] - HalfGate - (placed.Above.Frames * FrameAbove);
        var bottom = heightOf[frame.Bottom] + HalfGate + (placed.Below.Frames * FrameBelow);
        var (fill, edge) = ColoursOf(frame.Kind);
        svg.Rectangle(from, top, to - from, bottom - top, fill, corner: 0);

        // A side that is in another panel stays open.
        svg.Path($"M{from} {top}H{to}{Pen(placed.Last)}{to} {bottom}H{from}{Pen(placed.First)}{from} {top}", edge, isDashed: true);
        svg.Text(from + 6, top + 10, Labels.Fit(frame.Title, (int)((to - from - 8) / 7.3)), "start", edge, size: 12);

        char Pen(int column) => panel.Holds(column) ? 'L' : 'M';
    }
}
