using System.Runtime.CompilerServices;
using QGen.Circuits;

namespace QGen.Drawing;

/// <summary>How far an outline stands off a row: the frames up to and including it, and whether a box is inside them.</summary>
internal readonly record struct Margin(int Frames, bool HasBox)
{
    /// <summary>The lines of text that it takes.</summary>
    public int Lines => Frames + (HasBox ? 1 : 0);

    public static Margin Max(Margin left, Margin right) => new(Math.Max(left.Frames, right.Frames), left.HasBox || right.HasBox);
}

/// <summary>A figure in its columns. Only a frame has more than one: its two sides, and its content between them.</summary>
internal sealed record Placed(Figure Figure, int First, int Last, Margin Above, Margin Below)
{
    /// <summary>The classical wires that its first column is joined to, and whether it writes each.</summary>
    public (int Wire, bool IsWrite)[] Taps { get; init; } = [];
}

/// <summary>The figures of a circuit in columns, each as far left as its wires and bits allow. Text and SVG share it.</summary>
internal sealed class Diagram
{
    private const int MostFiguresOpened = 100;
    private const int MostLevelsOpened = 8;

    private readonly int[] freeColumn;
    private readonly Dictionary<int, int> freeColumnOfCell = [];
    private readonly HashSet<int> wiredCells;

    private Diagram(CircuitData circuit, List<Figure> figures, FigureMaker maker)
    {
        Title = circuit.Header is { } header ? (header.Controls.Count > 0 ? "Controlled " : "") + Labels.Signature(header) : null;
        IsCut = maker.IsCut;
        Lives = new(circuit, maker.Names.WireNames);
        freeColumn = new int[circuit.Width + maker.Names.WireNames.Count];
        wiredCells = WiredCells(figures);
        figures.ForEach(figure => Place(figure));
    }

    public string? Title { get; }

    public bool IsCut { get; }

    /// <summary>The figures, with each frame after its content.</summary>
    public List<Placed> Figures { get; } = [];

    /// <summary>The width of each column, with the cell that parts it from the next.</summary>
    public List<int> Widths { get; } = [];

    public Lifelines Lives { get; }

    /// <summary>The length of the longest name of a wire.</summary>
    public int LabelWidth =>
        Lives.ByWire.Values.SelectMany(lives => lives).Select(life => life.Name.Length).DefaultIfEmpty().Max();

    /// <summary>Lays a circuit out. With no depth, it opens calls for as long as one box stands alone and the picture stays small.</summary>
    public static Diagram Of(CircuitData circuit, int? depth)
    {
        var footprints = new Footprints();
        var maker = new FigureMaker(circuit, footprints);
        var figures = maker.Make(depth ?? 0);
        for (var level = 1; depth is null && maker.Boxes == 1 && level <= MostLevelsOpened; level++)
        {
            var deeper = new FigureMaker(circuit, footprints);
            var opened = deeper.Make(level);
            if (deeper.Figures - maker.Figures > MostFiguresOpened)
            {
                break;
            }

            (maker, figures) = (deeper, opened);
        }

        return new(circuit, figures, maker);
    }

    // Only what steers the circuit gets a classical wire. Any other outcome is just named where it is measured.
    private static HashSet<int> WiredCells(List<Figure> figures)
    {
        HashSet<int> wired = [], readInside = [];
        Dictionary<int, int> users = [];
        Stack<Figure> open = new(figures);
        while (open.TryPop(out var figure))
        {
            (figure as Frame)?.Content.ForEach(open.Push);
            var links = figure.Reading == Reading.Passive ? [] : figure.Links;
            var reads = links.Where(link => !link.IsWrite).Select(link => link.Cell);
            (figure.Reading == Reading.Hidden ? readInside : wired).UnionWith(reads);
            foreach (var cell in links.Select(link => link.Cell).Distinct())
            {
                users[cell] = users.GetValueOrDefault(cell) + 1;
            }
        }

        return [.. wired, .. readInside.Where(cell => users[cell] > 1)];
    }

    private Placed Place(Figure figure)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var marked = (figure as Glyph)?.Marks.Select(mark => mark.Wire) ?? [];
        Link[] drawn = figure.Reading == Reading.Passive
            ? []
            : [.. figure.Links.Where(link => wiredCells.Contains(link.Cell) && !marked.Contains(link.Wire))];
        var width = figure switch { Glyph glyph => glyph.Marks.Max(mark => mark.Width), Box box => box.Width, _ => 1 };
        var column = Take(figure, drawn, width);
        Lives.Note(figure, drawn, column);
        var placed = figure switch
        {
            Frame frame => PlaceContent(frame, column),
            Box box => new(box, column, column, new(0, box.Ports[0].Wire == box.Top), new(0, box.Ports[^1].Wire == box.Bottom)),
            _ => new(figure, column, column, default, default),
        };
        var taps = drawn.GroupBy(link => link.Wire, (wire, links) => (wire, links.Any(link => link.IsWrite)));
        Figures.Add(placed with { Taps = [.. taps] });
        return placed;
    }

    private Placed PlaceContent(Frame frame, int first)
    {
        var content = frame.Content.ConvertAll(Place);
        var last = Take(frame, drawn: [], width: 1);

        // The title needs room between the corners.
        var (inner, lacking) = (last - first - 1, frame.Title.Length + 3 - Widths[(first + 1)..last].Sum());
        for (var i = 0; i < lacking; i++)
        {
            Widths[first + 1 + (i % inner)]++;
        }

        var above = content.Where(each => each.Figure.Top == frame.Top).Select(each => each.Above).Aggregate(Margin.Max);
        var below = content.Where(each => each.Figure.Bottom == frame.Bottom).Select(each => each.Below).Aggregate(Margin.Max);
        return new(frame, first, last, above with { Frames = above.Frames + 1 }, below with { Frames = below.Frames + 1 });
    }

    // Takes the first column that is free across a figure and its links.
    private int Take(Figure figure, Link[] drawn, int width)
    {
        var wires = drawn.Select(link => link.Wire).Append(figure.Top).Append(figure.Bottom).ToList();
        var span = freeColumn.AsSpan(wires.Min()..(wires.Max() + 1));
        var column = figure.Links.Select(link => freeColumnOfCell.GetValueOrDefault(link.Cell)).DefaultIfEmpty().Max();
        foreach (var free in span)
        {
            column = Math.Max(column, free);
        }

        span.Fill(column + 1);
        foreach (var link in figure.Links)
        {
            freeColumnOfCell[link.Cell] = column + 1;
        }

        if (column == Widths.Count)
        {
            Widths.Add(0);
        }

        Widths[column] = Math.Max(Widths[column], width + 1);
        return column;
    }
}
