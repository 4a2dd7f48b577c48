using System.Runtime.CompilerServices;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Drawing;

/// <summary>Turns a circuit into figures: it opens calls to a depth, and folds repeats.</summary>
internal sealed class FigureMaker
{
    private const int MaxFigures = 20_000;

    private readonly CircuitData circuit;
    private readonly Footprints footprints;
    private readonly GlyphMaker glyphs;
    private int budget = MaxFigures;

    public FigureMaker(CircuitData circuit, Footprints footprints)
    {
        (this.circuit, this.footprints, Names) = (circuit, footprints, new(circuit));
        glyphs = new(circuit, Names);
    }

    public CellNames Names { get; }

    /// <summary>Whether steps were left out at the end, because there were too many.</summary>
    public bool IsCut { get; private set; }

    public int Figures => MaxFigures - budget;

    public int Boxes { get; private set; }

    public List<Figure> Make(int depth) => circuit.Width == 0 ? [] : Make(circuit.Body, depth, anchor: 0);

    // Ports are named only where the picture would not tell which wire is which.
    private static Dictionary<int, string> PortLabels(CallHeader call)
    {
        var arguments = call.Arguments.Where(argument => argument.Wires is { Count: > 0 }).ToList();
        Dictionary<int, string> labels = [];
        foreach (var argument in arguments)
        {
            var (name, wires) = (Labels.Fit(argument.Name, 10), argument.Wires!.Value);
            var isInOrder = wires.SequenceEqual(Enumerable.Range(wires[0], wires.Count));
            for (var i = 0; i < wires.Count; i++)
            {
                labels.TryAdd(wires[i], !isInOrder ? Invariant($"{name}[{i}]") : i == 0 && arguments.Count > 1 ? name : "");
            }
        }

        return labels;
    }

    private static Figure Closed(CallHeader call, int[] wires, Dictionary<int, string> labels)
    {
        var controls = call.Controls.Select(wire => new Mark(wire, Sign.Control));
        (int, string)[] ports = [.. wires.Select(wire => (wire, labels.GetValueOrDefault(wire, "")))];
        return wires is [var only]
            ? new Glyph([new(only, Sign.Gate, Labels.Title(call)), .. controls])
            : new Box(Labels.Name(call), Labels.Values(call), Labels.Signature(call), ports, [.. call.Controls]);
    }

    private static Frame[] Framed(FrameKind kind, string title, List<Figure> content, params Link[] links) =>
        content.Count == 0 ? [] : [new Frame(kind, title, content) { Links = links }];

    private List<Figure> Make(Block block, int depth, int anchor) => Make(block, 0, block.Count, depth, anchor);

    private List<Figure> Make(Block block, int start, int end, int depth, int anchor)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        List<Figure> figures = [];
        while (start < end && !(IsCut |= budget <= 0))
        {
            var (period, times) = Repeats.At(block, start, end);
            foreach (var figure in times == 1
                ? FiguresOf(block[start], depth, anchor)
                : Framed(FrameKind.Repeat, Invariant($"×{times}"), Make(block, start, start + period, depth, anchor)))
            {
                figures.Add(figure);
                budget -= 1 + ((figure.Bottom - figure.Top) / 64);
            }

            start += period * times;
        }

        return figures;
    }

    private Figure[] FiguresOf(Instruction instruction, int depth, int anchor) => instruction switch
    {
        CallInstruction call => FiguresOf(call, depth, anchor),
        RepeatInstruction(var count, var body) =>
            Framed(FrameKind.Repeat, Invariant($"×{count}"), Make(body, depth, anchor)),
        IfInstruction choice => FiguresOf(choice, depth, anchor),
        WhileInstruction loop => FiguresOf(loop, depth, anchor),
        _ => glyphs.Of(instruction, anchor) is { } glyph ? [glyph] : [],
    };

    private Figure[] FiguresOf(IfInstruction choice, int depth, int anchor)
    {
        var (condition, links) = (Names.Condition(choice.Condition), Names.Read(Cells.In(choice.Condition)));
        var then = Framed(FrameKind.Conditional, $"if {condition}", Make(choice.Then, depth, anchor), links);
        var otherwise = Framed(FrameKind.Conditional, "else", Make(choice.Otherwise, depth, anchor), links);
        return (then, otherwise) switch
        {
            (_, []) => then,
            ([], [var only]) => [only with { Title = $"unless {condition}" }],
            _ => [then[0], otherwise[0] with { Reading = Reading.Passive }],
        };
    }

    private Figure[] FiguresOf(WhileInstruction loop, int depth, int anchor)
    {
        // From the second pass on, the condition reads the outcomes that the body names.
        var (cells, written) = (Cells.In(loop.Condition), footprints.Of(loop.Body).Writes);
        foreach (var cell in cells.Where(cell => written.GetValueOrDefault(cell) is not null))
        {
            Names.Write(cell, written[cell]);
        }

        var (title, links) = ($"while {Names.Condition(loop.Condition)}", Names.Read(cells));

        // An empty loop may never end, so it is not left out.
        return Make(loop.Body, depth, anchor) is [_, ..] content
            ? Framed(FrameKind.Loop, title, content, links)
            : [new Glyph([new(links is [] ? anchor : links[0].Wire, Sign.Classical, title)]) { Links = links }];
    }

    private Figure[] FiguresOf(CallInstruction call, int depth, int anchor)
    {
        var (header, footprint) = (call.Header, footprints.Of(call.Body));
        var labels = PortLabels(header);
        int[] wires = [.. footprint.Wires.Union(labels.Keys).Except(header.Controls).Order()];
        wires = wires.Length > 0 ? wires : [.. footprint.Allocations.Keys.Order()];
        if (wires.Length == 0 || depth > 0)
        {
            var content = Make(call.Body, depth - 1, wires is [] ? anchor : wires[0]);
            if (content.Count > 0 || wires.Length == 0)
            {
                // A call that shows nothing is still work, and a short circuit can have very many.
                budget -= content.Count == 0 ? 1 : 0;
                return Framed(FrameKind.Call, Labels.Title(header), content);
            }
        }

        Boxes++;
        var reads = Names.Read(footprint.Reads);
        return
        [
            Closed(header, wires, labels) with
            {
                Links = [.. reads, .. footprint.Writes.Select(pair => Names.Write(pair.Key, pair.Value))],
                Reading = Reading.Hidden,
                Starts = glyphs.Start(footprint.Allocations.IntersectBy(wires, pair => pair.Key).Select(p => p.Value)),
            },
        ];
    }
}
