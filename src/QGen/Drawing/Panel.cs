namespace QGen.Drawing;

/// <summary>The columns of a diagram that fit one width. Its positions are in character cells from the start of the wires.</summary>
internal sealed class Panel
{
    public const string CutNote = "… the rest is left out. Open fewer levels to see it all.";

    private const int MaxRows = 10_000;

    private readonly Diagram diagram;
    private readonly int first;
    private readonly int[] lefts;

    private Panel(Diagram diagram, int first, int end, List<Placed> figures)
    {
        (this.diagram, this.first, Figures) = (diagram, first, figures);
        lefts = new int[end - first + 1];
        lefts[0] = 1;
        for (var i = 1; i < lefts.Length; i++)
        {
            lefts[i] = lefts[i - 1] + diagram.Widths[first + i - 1];
        }

        var edges = figures.SelectMany(placed => new[] { placed.Figure.Top, placed.Figure.Bottom }).ToHashSet();
        Wires = [.. diagram.Lives.ByWire.Keys.Where(wire => edges.Contains(wire) || Segments(wire).Any())];
    }

    /// <summary>The wires that have a row here, from the top.</summary>
    public int[] Wires { get; }

    public List<Placed> Figures { get; }

    public int Width => lefts[^1];

    public bool IsFirst => first == 0;

    public bool IsLast => End == diagram.Widths.Count;

    /// <summary>What has to be said of a drawing that ends with this panel, if anything.</summary>
    public string? ClosingNote =>
        diagram.Lives.ByWire.Count == 0 ? "(no qubits)" : diagram.IsCut || !IsLast ? CutNote : null;

    private int End => first + lefts.Length - 1;

    /// <summary>Breaks a diagram into panels of at most <paramref name="width"/> cells, outside frames where it can.</summary>
    /// <returns>The panels, which stop short of the end if they would have too many rows.</returns>
    public static List<Panel> Split(Diagram diagram, int width)
    {
        var framesAcross = new int[diagram.Widths.Count + 1];
        foreach (var placed in diagram.Figures)
        {
            for (var column = placed.First + 1; column <= placed.Last; column++)
            {
                framesAcross[column]++;
            }
        }

        List<Panel> panels = [];
        for (int first = 0, rows = 0; panels.Count == 0 || (first < diagram.Widths.Count && rows < MaxRows); rows += panels[^1].Wires.Length)
        {
            var end = BestEnd(diagram.Widths, framesAcross, first, width);
            panels.Add(new(diagram, first, end, diagram.Figures.FindAll(placed => placed.First < end && placed.Last >= first)));
            first = end;
        }

        return panels;
    }

    public bool Holds(int column) => column >= first && column < End;

    /// <summary>The middle of a column, or the panel's edge for one outside it.</summary>
    public double Centre(int column) =>
        column < first ? 0 : column >= End ? Width : lefts[column - first] + ((diagram.Widths[column] - 1) / 2.0);

    /// <summary>The stretches where a wire is live.</summary>
    public IEnumerable<(double From, double To)> Segments(int wire) =>
        diagram.Lives.ByWire[wire].Where(life => life.First < End && life.Last >= first)
            .Select(life => (Centre(life.First), Centre(life.Last)));

    /// <summary>The name of a wire's first life here, or of its last before.</summary>
    public string LabelOf(int wire)
    {
        var lives = diagram.Lives.ByWire[wire];
        return lives.FirstOrDefault(life => life.Last >= first, lives[^1]).Name;
    }

    /// <summary>Whether a wire runs on into the next panel.</summary>
    public bool GoesOn(int wire) => !IsLast && Segments(wire).Any(segment => segment.To == Width);

    public bool IsClassical(int wire) => diagram.Lives.IsClassical(wire);

    /// <summary>The room that outlines need above and below each wire.</summary>
    public Dictionary<int, (Margin Above, Margin Below)> Margins()
    {
        var margins = Wires.ToDictionary(wire => wire, _ => (Above: default(Margin), Below: default(Margin)));
        foreach (var (figure, _, _, above, below) in Figures)
        {
            Widen(figure.Top, above, default);
            Widen(figure.Bottom, default, below);
            if (figure is Box box)
            {
                Widen(box.Ports[0].Wire, new(0, HasBox: true), default);
                Widen(box.Ports[^1].Wire, default, new(0, HasBox: true));
            }
        }

        return margins;

        void Widen(int wire, Margin above, Margin below) => margins[wire] = (Margin.Max(margins[wire].Above, above), Margin.Max(margins[wire].Below, below));
    }

    private static int BestEnd(List<int> widths, int[] framesAcross, int first, int width)
    {
        var (best, end, used) = (first, first, 1);
        while (end < widths.Count && (end == first || used + widths[end] <= width))
        {
            used += widths[end++];
            best = 3 * used < 2 * width || best == first || framesAcross[end] <= framesAcross[best] ? end : best;
        }

        return best;
    }
}
