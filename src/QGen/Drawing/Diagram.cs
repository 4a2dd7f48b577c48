using System.Runtime.CompilerServices;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Drawing;

/// <summary>How far an outline stands off a row: the frames up to and including it, and whether a box is inside them.</summary>
internal readonly record struct Margin(int Frames, bool HasBox)
{
    /// <summary>The lines of text that it takes.</summary>
    public int Lines => Frames + (HasBox ? 1 : 0);

    public static Margin Max(Margin left, Margin right) => new(Math.Max(left.Frames, right.Frames), left.HasBox || right.HasBox);
}

/// <summary>A figure in its columns. Only a frame has more than one: its two sides, and its content between them.</summary>
internal sealed record Placed(Figure Figure, int First, int Last, Margin Above, Margin Below);

/// <summary>The figures of a circuit in columns, each as far left as its wires and bits allow. Text and SVG share it.</summary>
internal sealed class Diagram
{
    private const int MostFiguresOpened = 100;
    private const int MostLevelsOpened = 8;

    private readonly int[] freeColumn;
    private readonly Dictionary<int, int> freeColumnOfBit = [];

    private Diagram(CircuitData circuit, List<Figure> figures, bool isCut)
    {
        Title = circuit.Header is { } header ? (header.Controls.Count > 0 ? "Controlled " : "") + Labels.Signature(header) : null;
        IsCut = isCut;
        freeColumn = new int[circuit.Width];
        for (var wire = 0; wire < circuit.QubitCount; wire++)
        {
            Lives[wire] = [(-1, int.MaxValue)];
        }

        figures.ForEach(figure => Place(figure));
        var work = circuit.QubitCount == 0 ? "q" : "work";
        WireLabels = Lives.Keys.ToDictionary(
            wire => wire, wire => wire < circuit.QubitCount ? Labels.Element(circuit.QubitRegisters, wire) : Invariant($"{work}[{wire - circuit.QubitCount}]"));
    }

    public string? Title { get; }

    public bool IsCut { get; }

    /// <summary>The figures, with each frame after its content.</summary>
    public List<Placed> Figures { get; } = [];

    /// <summary>The width of each column, with the cell that parts it from the next.</summary>
    public List<int> Widths { get; } = [];

    /// <summary>For each wire that is drawn, the columns where each of its lives starts and ends.</summary>
    public SortedDictionary<int, List<(int First, int Last)>> Lives { get; } = [];

    public Dictionary<int, string> WireLabels { get; }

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

        return new(circuit, figures, maker.IsCut);
    }

    private Placed Place(Figure figure)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var column = Take(figure, figure switch { Glyph glyph => glyph.Marks.Max(mark => mark.Width), Box box => box.Width, _ => 1 });
        var placed = figure switch
        {
            Frame frame => PlaceContent(frame, column),
            Box box => new(box, column, column, new(0, box.Ports[0].Wire == box.Top), new(0, box.Ports[^1].Wire == box.Bottom)),
            _ => new(figure, column, column, default, default),
        };
        NoteLives(figure, column);
        Figures.Add(placed);
        return placed;
    }

    private Placed PlaceContent(Frame frame, int first)
    {
        var content = frame.Content.ConvertAll(Place);
        var last = Take(frame, width: 1);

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

    // Takes the first column that is free across a figure's span.
    private int Take(Figure figure, int width)
    {
        var span = freeColumn.AsSpan(figure.Top..(figure.Bottom + 1));
        var column = figure.Bits.Select(bit => freeColumnOfBit.GetValueOrDefault(bit)).DefaultIfEmpty().Max();
        foreach (var free in span)
        {
            column = Math.Max(column, free);
        }

        span.Fill(column + 1);
        foreach (var bit in figure.Bits)
        {
            freeColumnOfBit[bit] = column + 1;
        }

        if (column == Widths.Count)
        {
            Widths.Add(0);
        }

        Widths[column] = Math.Max(Widths[column], width + 1);
        return column;
    }

    // A work wire also starts where a closed box that allocates it is drawn on it.
    private void NoteLives(Figure figure, int column)
    {
        var uses = figure switch
        {
            Glyph glyph => glyph.Marks.Select(mark => (mark.Wire, Ends: mark.Sign == Sign.Release)),
            Box box => box.Ports.Select(port => port.Wire).Concat(box.Controls).Select(wire => (wire, false)),
            _ => [],
        };
        foreach (var (wire, ends) in uses)
        {
            var lives = Lives.TryGetValue(wire, out var known) ? known : Lives[wire] = [];
            if (lives is not [.., (_, int.MaxValue)])
            {
                lives.Add((column, int.MaxValue));
            }

            lives[^1] = (lives[^1].First, ends ? column : int.MaxValue);
        }
    }
}
