namespace QGen.Drawing;

/// <summary>What stands on one wire.</summary>
internal enum Sign
{
    Control,
    Flip,
    Swap,
    Gate,
    Measure,
    Reset,
    Allocate,
    Release,
    Barrier,
    Noise,

    /// <summary>An assignment or a declaration, which does nothing to any qubit.</summary>
    Classical,
}

/// <summary>Why steps are framed together.</summary>
internal enum FrameKind
{
    Call,
    Repeat,
    Conditional,
    Loop,
}

/// <summary>Whether the cells that a figure reads get a classical wire for that.</summary>
internal enum Reading
{
    /// <summary>They do: they steer it.</summary>
    Steering,

    /// <summary>Only those that another figure uses too. The rest may be a closed call's own.</summary>
    Hidden,

    /// <summary>They do not, and the figure is not linked to them. It only comes after them.</summary>
    Passive,
}

/// <summary>A bit or a variable that a figure reads or writes, with its classical wire.</summary>
internal readonly record struct Link(int Cell, int Wire, bool IsWrite);

/// <summary>A symbol on a wire. Widths in drawings are in character cells.</summary>
internal readonly record struct Mark(int Wire, Sign Sign, string Text = "")
{
    public int Width => Sign switch
    {
        Sign.Gate or Sign.Reset or Sign.Noise or Sign.Classical => Text.Length + 2,
        Sign.Measure => Text.Length + 4,
        Sign.Allocate => Text.Length,
        Sign.Flip or Sign.Swap => 3,
        _ => 1,
    };
}

/// <summary>A part of a drawing, before it has a place.</summary>
/// <param name="Top">Its lowest wire, which is drawn at the top.</param>
/// <param name="Bottom">Its highest wire.</param>
internal abstract record Figure(int Top, int Bottom)
{
    /// <summary>The cells that it reads or writes, which keep it in order with figures on other wires.</summary>
    public Link[] Links { get; init; } = [];

    public Reading Reading { get; init; }

    /// <summary>The names of the work qubits whose lives start with it, by wire.</summary>
    public Dictionary<int, string>? Starts { get; init; }
}

/// <summary>Marks in one column: a gate with its controls, or a single event.</summary>
internal sealed record Glyph(Mark[] Marks) : Figure(Marks.Min(mark => mark.Wire), Marks.Max(mark => mark.Wire))
{
    public bool IsJoined => Marks.Length > 1 && Marks[0].Sign != Sign.Barrier;
}

/// <summary>A closed call.</summary>
/// <param name="Name">Its first line.</param>
/// <param name="Values">Its second line, which may be empty.</param>
/// <param name="Signature">The whole call, for a tooltip.</param>
/// <param name="Ports">The wires that it acts on, ascending, each with a label that may be empty.</param>
/// <param name="Controls">The wires that control it.</param>
internal sealed record Box(string Name, string Values, string Signature, (int Wire, string Label)[] Ports, int[] Controls)
    : Figure(Controls.Append(Ports[0].Wire).Min(), Controls.Append(Ports[^1].Wire).Max())
{
    public int PortWidth { get; } = Ports.Max(port => port.Label.Length) is > 0 and var width ? width + 1 : 0;

    public int Width => (PortWidth > 0 ? 3 : 2) + PortWidth + Math.Max(Name.Length, Values.Length);
}

/// <summary>An outline round other figures: an opened call, a repeat, a loop, or a branch of a conditional.</summary>
internal sealed record Frame(FrameKind Kind, string Title, List<Figure> Content)
    : Figure(Content.Min(figure => figure.Top), Content.Max(figure => figure.Bottom));
