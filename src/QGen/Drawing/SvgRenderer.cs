using static QGen.Drawing.SvgDocument;
using static QGen.Drawing.SvgMarks;

namespace QGen.Drawing;

/// <summary>Draws one panel of a diagram as SVG.</summary>
internal sealed class SvgRenderer
{
    private const int Border = 16;
    private const int FrameAbove = 20;
    private const int FrameBelow = 6;
    private const int SmallText = 11;
    private const string CallFill = "#fdf3dc";
    private const string CallEdge = "#a8741a";

    private static readonly double[] DoubleLine = [-1.5, 1.5];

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
        var left = Border + (Cell * (diagram.LabelWidth + 1));
        var panels = Panel.Split(diagram, ((width - left - Border) / Cell) - 2);
        var (right, bottom) = (0.0, (double)Border);
        Note(diagram.Title);
        foreach (var panel in panels.Where(panel => panel.Wires.Length > 0))
        {
            var renderer = new SvgRenderer(svg, panel, left, panel.IsFirst ? bottom : bottom + RowHeight);
            renderer.Draw();
            (right, bottom) = (Math.Max(right, renderer.X(panel.Width + (panel.IsLast ? 0 : 2))), renderer.Bottom);
        }

        Note(panels[^1].ClosingNote);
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
        FrameKind.Loop => ("#eefafb", "#0e7480"),
        _ => ("#f8f4fc", "#7446a8"),
    };

    private double X(double position) => left + (Cell * position);

    private void Draw()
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
            var isClassical = panel.IsClassical(wire);
            svg.Text(left - Cell, y, panel.LabelOf(wire), "end", isClassical ? ClassicalInk : Ink);
            svg.Text(X(panel.Width + 1), y - 1, panel.GoesOn(wire) ? "»" : "", colour: Faint);
            foreach (var (from, to) in panel.Segments(wire))
            {
                foreach (var offset in isClassical ? DoubleLine : [0])
                {
                    svg.Line(X(from), y + offset, X(to), y + offset, isClassical ? ClassicalInk : Faint);
                }
            }
        }

        foreach (var placed in panel.Figures)
        {
            var x = X(panel.Centre(placed.First));
            if (placed.Taps.Length > 0 && panel.Holds(placed.First))
            {
                DrawTaps(placed, x);
            }

            if (placed.Figure is Box or Glyph { IsJoined: true })
            {
                svg.Line(x, heightOf[placed.Figure.Top], x, heightOf[placed.Figure.Bottom]);
            }

            foreach (var mark in (placed.Figure as Glyph)?.Marks ?? [])
            {
                SvgMarks.Draw(svg, mark, x, heightOf[mark.Wire]);
            }

            if (placed.Figure is Box box)
            {
                Draw(box, x);
            }
        }
    }

    private (double Top, double Bottom) EdgesOf(Placed placed) =>
    (
        heightOf[placed.Figure.Top] - HalfGate - (placed.Above.Frames * FrameAbove),
        heightOf[placed.Figure.Bottom] + HalfGate + (placed.Below.Frames * FrameBelow)
    );

    private void DrawTaps(Placed placed, double x)
    {
        var (top, bottom) = placed.Figure is Frame
            ? EdgesOf(placed)
            : (heightOf[placed.Figure.Top], heightOf[placed.Figure.Bottom]);
        double[] heights = [.. placed.Taps.Select(tap => heightOf[tap.Wire])];
        (double From, double To)[] stretches = [(heights.Min(), top), (bottom, heights.Max())];
        foreach (var (from, to) in stretches.Where(each => each.From < each.To))
        {
            Array.ForEach(DoubleLine, offset => svg.Line(x + offset, from, x + offset, to, ClassicalInk));
        }

        foreach (var (y, isWrite) in placed.Taps.Select(tap => (heightOf[tap.Wire], tap.IsWrite)))
        {
            if (isWrite)
            {
                svg.Path($"M{x - 6} {y - 9}h12l-6 9z", ClassicalInk, fill: ClassicalInk);
            }
            else
            {
                svg.Circle(x, y, 4, ClassicalInk);
            }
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
        var (top, bottom) = EdgesOf(placed);
        var (fill, edge) = ColoursOf(frame.Kind);
        svg.Rectangle(from, top, to - from, bottom - top, fill, corner: 0);

        // A side that is in another panel stays open.
        svg.Path($"M{from} {top}H{to}{Pen(placed.Last)}{to} {bottom}H{from}{Pen(placed.First)}{from} {top}", edge, isDashed: true);
        svg.Text(from + 6, top + 10, Labels.Fit(frame.Title, (int)((to - from - 8) / 7.3)), "start", edge, size: 12);

        char Pen(int column) => panel.Holds(column) ? 'L' : 'M';
    }
}
