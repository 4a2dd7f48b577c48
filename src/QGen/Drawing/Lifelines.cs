using QGen.Circuits;

namespace QGen.Drawing;

/// <summary>The columns where a wire is live under one name.</summary>
internal readonly record struct Life(int First, int Last, string Name);

/// <summary>Collects the lives of the wires, as figures get their columns.</summary>
internal sealed class Lifelines
{
    private const int Open = int.MaxValue;

    private readonly CircuitData circuit;
    private readonly IReadOnlyList<string> classicalNames;
    private readonly Dictionary<int, int> lastUse = [];

    public Lifelines(CircuitData circuit, IReadOnlyList<string> classicalNames)
    {
        (this.circuit, this.classicalNames) = (circuit, classicalNames);
        for (var wire = 0; wire < circuit.QubitCount; wire++)
        {
            ByWire[wire] = [new(-1, Open, Labels.Element(circuit.QubitRegisters, wire))];
        }
    }

    /// <summary>The lives of each wire that is drawn.</summary>
    public SortedDictionary<int, List<Life>> ByWire { get; } = [];

    public bool IsClassical(int wire) => wire >= circuit.Width;

    public void Note(Figure figure, IEnumerable<Link> links, int column)
    {
        var uses = figure switch
        {
            Glyph glyph => glyph.Marks.Select(mark => (mark.Wire, mark.Sign)),
            Box box => box.Ports.Select(port => port.Wire).Concat(box.Controls).Select(wire => (wire, Sign.Gate)),
            _ => [],
        };
        foreach (var (wire, sign) in uses.Concat(links.Select(link => (link.Wire, Sign.Classical))))
        {
            var lives = ByWire.TryGetValue(wire, out var known) ? known : ByWire[wire] = [];
            if (IsClassical(wire))
            {
                var first = lives is [var life] ? life.First : column;
                ByWire[wire] = [new(first, column, classicalNames[wire - circuit.Width])];
            }
            else if (wire >= circuit.QubitCount)
            {
                NoteWork(wire, lives, sign, figure.Starts?.GetValueOrDefault(wire), column);
            }
        }
    }

    // A work wire also starts where a closed box that allocates it is drawn on it, and may then have no end.
    private void NoteWork(int wire, List<Life> lives, Sign sign, string? name, int column)
    {
        if (sign == Sign.Allocate && lives is [.., { Last: Open }])
        {
            lives[^1] = lives[^1] with { Last = lastUse[wire] };
        }

        if (lives is not [.., { Last: Open }])
        {
            lives.Add(new(column, Open, name ?? GlyphMaker.NameOf(circuit, new(wire))));
        }

        lives[^1] = lives[^1] with { Last = sign == Sign.Release ? column : Open };
        lastUse[wire] = column;
    }
}
