using QGen.Circuits;

namespace QGen.Drawing;

/// <summary>What bits and variables are called at a point of a drawing, and which classical wire each is on.</summary>
/// <remarks>
/// A variable or a named outcome is on the wire of its name, and any other bit on that of its register. These wires
/// are numbered after those of the qubits.
/// </remarks>
internal sealed class CellNames(CircuitData circuit)
{
    private const int LongestName = 16;
    private const int LongestExpression = 48;

    private readonly Dictionary<int, string> variables = circuit.Variables.ToDictionary(Cells.Of, each => each.Name);
    private readonly Dictionary<int, string> outcomes = [];
    private readonly Dictionary<string, int> latestBits = [];
    private readonly OrderedDictionary<string, int> wires = [];

    /// <summary>The names of the classical wires so far, in order.</summary>
    public IReadOnlyList<string> WireNames => wires.Keys;

    public int WireOf(string name)
    {
        name = Labels.Fit(name, LongestName);
        return wires.TryGetValue(name, out var wire) ? wire : wires[name] = circuit.Width + wires.Count;
    }

    public int WireOf(int cell) => WireOf(cell < 0
        ? variables[cell]
        : outcomes.GetValueOrDefault(cell) ?? Labels.Locate(circuit.BitRegisters, cell).Register.Name);

    public Link[] Read(IEnumerable<int> cells) => [.. cells.Select(cell => new Link(cell, WireOf(cell), false))];

    /// <summary>Notes that a cell gets a new value, which the program may have a name for.</summary>
    public Link Write(int cell, string? name = null)
    {
        if (string.IsNullOrEmpty(name) || cell < 0)
        {
            outcomes.Remove(cell);
        }
        else
        {
            (outcomes[cell], latestBits[name]) = (name, cell);
        }

        return new(cell, WireOf(cell), IsWrite: true);
    }

    /// <summary>A cell's own name, with that of the outcome that it holds.</summary>
    public string Target(int cell) =>
        outcomes.TryGetValue(cell, out var name) ? $"{Labels.Fit(name, LongestName)}:{Own(cell)}" : Own(cell);

    public string Condition(ClassicalExpression test) => test switch
    {
        BitValue(var bit) => $"{Shortest(bit)} == 1",
        Negation { Operand: BitValue(var bit) } => $"{Shortest(bit)} == 0",
        _ => Text(test),
    };

    /// <summary>Writes an expression, with each leaf replaced by a stand-in that has its label for a name.</summary>
    public string Text(ClassicalExpression expression) => Labels.Fit(
        expression.MapLeaves(leaf => new Variable(0, Label(leaf), leaf.Type, width: 1)).ToString(), LongestExpression);

    public string Parity(IEnumerable<int> bits) =>
        Labels.Fit(string.Join(" ^ ", bits.Select(Shortest)), LongestExpression);

    private string Label(ClassicalExpression leaf) => leaf switch
    {
        Variable variable => Own(Cells.Of(variable)),
        BitValue(var bit) => Shortest(bit),
        RegisterValue(var bits) => Bits(bits),
        IntegerConstant(var number) => Labels.Value(number),
        RealConstant(var number) => Labels.Value(number),
        _ => leaf.ToString(),
    } is [_, ..] label ? label : "_";

    private string Own(int cell) =>
        cell < 0 ? Labels.Fit(variables[cell], LongestName) : Labels.Element(circuit.BitRegisters, cell);

    // In an unrolled loop one name is given to bit after bit, and means the latest.
    private string Shortest(int bit) =>
        outcomes.TryGetValue(bit, out var name) && latestBits[name] == bit ? Labels.Fit(name, LongestName) : Own(bit);

    // A whole register by its name, and other bits from the highest down.
    private string Bits(ValueList<int> bits) =>
        bits is [var first, ..] && Labels.Locate(circuit.BitRegisters, first) is (var register, 0)
        && bits.SequenceEqual(Enumerable.Range(first, register.Length)) && !bits.Any(outcomes.ContainsKey)
            ? Labels.Fit(register.Name, LongestName)
            : bits is [var only] ? Shortest(only) : $"{{{string.Join(",", bits.Reverse().Select(Shortest))}}}";
}
