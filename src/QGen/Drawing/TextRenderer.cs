namespace QGen.Drawing;

/// <summary>Draws one panel of a diagram with box-drawing characters.</summary>
internal sealed class TextRenderer
{
    // With more rows than this, neighbours share no empty line unless a gate joins them.
    private const int MostSpacedRows = 12;

    private readonly Panel panel;
    private readonly Dictionary<int, int> lineOf = [];
    private readonly char[][] lines;

    private TextRenderer(Panel panel)
    {
        this.panel = panel;
        var margins = panel.Margins();
        var joined = panel.Figures.Select(placed => placed.Figure).OfType<Glyph>().Where(glyph => glyph.IsJoined)
            .SelectMany(glyph => glyph.Marks.Select(mark => mark.Wire).Intersect(glyph.Marks.Select(mark => mark.Wire + 1)))
            .ToHashSet();
        var (line, owed) = (0, 0);
        foreach (var wire in panel.Wires)
        {
            var isSpaced = lineOf.Count > 0 && (panel.Wires.Length <= MostSpacedRows || joined.Contains(wire));
            line += Math.Max(owed + margins[wire].Above.Lines, isSpaced ? 1 : 0);
            lineOf[wire] = line++;
            owed = margins[wire].Below.Lines;
        }

        lines = [.. Enumerable.Range(0, line + owed).Select(_ => new string(' ', panel.Width).ToCharArray())];
    }

    public static string Render(Diagram diagram, int width)
    {
        var labelWidth = diagram.LabelWidth;
        var panels = Panel.Split(diagram, width - labelWidth - 2);
        List<string?> parts = [diagram.Title is null ? null : Labels.Fit(diagram.Title, width)];
        parts.AddRange(panels.Where(panel => panel.Wires.Length > 0)
            .Select(panel => new TextRenderer(panel).Draw(labelWidth)));
        parts.Add(panels[^1].ClosingNote);
        return string.Join("\n\n", parts.OfType<string>());
    }

    private static string TextOf(Mark mark) => mark.Sign switch
    {
        Sign.Control => "●",
        Sign.Flip => "⊕",
        Sign.Swap => "╳",
        Sign.Measure => $"[M→{mark.Text}]",
        Sign.Allocate => mark.Text,
        Sign.Release => "┤",
        Sign.Barrier => "░",
        Sign.Noise => $"{{{mark.Text}}}",
        Sign.Classical => $"({mark.Text})",
        _ => $"[{mark.Text}]",
    };

    private string Draw(int labelWidth)
    {
        foreach (var wire in panel.Wires)
        {
            foreach (var (from, to) in panel.Segments(wire))
            {
                lines[lineOf[wire]].AsSpan(Cell(from)..(Cell(to) + 1)).Fill(panel.IsClassical(wire) ? '═' : '─');
            }
        }

        foreach (var placed in panel.Figures)
        {
            switch (placed.Figure)
            {
                case Glyph glyph:
                    Draw(glyph, panel.Centre(placed.First));
                    break;
                case Box box:
                    Draw(box, panel.Centre(placed.First));
                    break;
                case Frame frame:
                    Draw(frame, placed);
                    break;
            }
        }

        foreach (var placed in panel.Figures.Where(placed => placed.Taps.Length > 0 && panel.Holds(placed.First)))
        {
            DrawTaps(placed);
        }

        var labelOnLine = panel.Wires.ToDictionary(wire => lineOf[wire], panel.LabelOf);
        var goingOn = panel.Wires.Where(panel.GoesOn).Select(wire => lineOf[wire]).ToHashSet();
        return string.Join('\n', lines.Select((line, i) =>
        {
            var label = labelOnLine.GetValueOrDefault(i, "").PadLeft(labelWidth);
            return $"{label} {new string(line)}{(goingOn.Contains(i) ? "»" : "")}".TrimEnd();
        }));
    }

    // The line leaves the figure and all text as they are, and crosses the wires and outlines on its way.
    private void DrawTaps(Placed placed)
    {
        var x = Cell(panel.Centre(placed.First));
        var (top, bottom) = (lineOf[placed.Figure.Top], lineOf[placed.Figure.Bottom]);
        int[] ends = [top, bottom, .. placed.Taps.Select(tap => lineOf[tap.Wire])];
        for (var line = ends.Min(); line <= ends.Max(); line++)
        {
            var isOwnEdge = line == bottom + placed.Below.Lines || line == top - placed.Above.Lines;
            lines[line][x] = line >= top && line <= bottom ? lines[line][x] : lines[line][x] switch
            {
                ' ' => '║',
                '╚' or '╔' when isOwnEdge => '╠',
                '┗' or '┏' when isOwnEdge => '┣',
                '─' when isOwnEdge => '╥',
                '─' or '╌' or '━' => '╫',
                '═' => '╬',
                var other => other,
            };
        }

        foreach (var (wire, isWrite) in placed.Taps)
        {
            lines[lineOf[wire]][x] = isWrite ? '▼' : '●';
        }
    }

    private void Draw(Glyph glyph, double centre)
    {
        if (glyph.IsJoined)
        {
            Join(Cell(centre), lineOf[glyph.Top], lineOf[glyph.Bottom]);
        }

        foreach (var mark in glyph.Marks)
        {
            var text = TextOf(mark);
            Write(Left(centre, text.Length), lineOf[mark.Wire], text);
        }
    }

    private void Draw(Box box, double centre)
    {
        var (left, middle, inside) = (Left(centre, box.Width), Cell(centre), box.Width - 2);
        var (top, bottom) = (lineOf[box.Ports[0].Wire] - 1, lineOf[box.Ports[^1].Wire] + 1);
        Join(middle, lineOf[box.Top], lineOf[box.Bottom]);
        Write(left, top, $"┌{new string('─', inside)}┐");
        Write(left, bottom, $"└{new string('─', inside)}┘");
        for (var line = top + 1; line < bottom; line++)
        {
            Write(left, line, $"│{new string(' ', inside)}│");
        }

        foreach (var (wire, label) in box.Ports)
        {
            Write(left, lineOf[wire], $"┤{label.PadRight(inside)}├");
        }

        foreach (var control in box.Controls)
        {
            var line = lineOf[control];
            Write(line > top && line < bottom ? left : middle, line, "●");
            Write(middle, line < top ? top : bottom, line < top ? "┴" : line > bottom ? "┬" : "");
        }

        var (textCentre, nameLine) = (left + 1 + ((inside + box.PortWidth) / 2.0), (top + bottom - (box.Values.Length > 0 ? 1 : 0)) / 2);
        Write(Left(textCentre, box.Name.Length), nameLine, box.Name);
        Write(Left(textCentre, box.Values.Length), nameLine + 1, box.Values);
    }

    private void Draw(Frame frame, Placed placed)
    {
        var (left, right) = (Cell(panel.Centre(placed.First)), Cell(panel.Centre(placed.Last)));
        var (top, bottom) = (lineOf[frame.Top] - placed.Above.Lines, lineOf[frame.Bottom] + placed.Below.Lines);
        var style = frame.Kind switch { FrameKind.Conditional => "═║╔╗╚╝", FrameKind.Loop => "━┃┏┓┗┛", _ => "╌╎╭╮╰╯" };
        lines[top].AsSpan(left..(right + 1)).Fill(style[0]);
        lines[bottom].AsSpan(left..(right + 1)).Fill(style[0]);
        foreach (var (column, x, corner) in (ReadOnlySpan<(int, int, int)>)[(placed.First, left, 2), (placed.Last, right, 3)])
        {
            for (var line = top; line <= bottom && panel.Holds(column); line++)
            {
                lines[line][x] = style[line == top ? corner : line == bottom ? corner + 2 : 1];
            }
        }

        if (right - left > 4)
        {
            Write(left + 1, top, $" {Labels.Fit(frame.Title, right - left - 3)} ");
        }
    }

    private void Join(int x, int top, int bottom)
    {
        for (var line = top; line <= bottom; line++)
        {
            lines[line][x] = lines[line][x] switch { '─' => '┼', '═' => '╪', _ => '│' };
        }
    }

    private int Cell(double position) => Math.Clamp(Left(position, 1), 0, panel.Width - 1);

    private static int Left(double centre, int width) => (int)Math.Floor(centre - (width / 2.0));

    private void Write(int x, int line, string text) => text.CopyTo(lines[line].AsSpan(x));
}
