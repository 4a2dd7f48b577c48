using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Qasm.Writing;

/// <summary>The names that a program gives to a circuit's qubits, bits and variables, and their declarations.</summary>
internal sealed class Layout
{
    private readonly QasmVersion version;
    private readonly Names names;
    private readonly CircuitRegister[] qubitRegisters;
    private readonly CircuitRegister[] bitRegisters;
    private readonly Dictionary<Variable, string> variables;
    private readonly Dictionary<int, Variable> scratches = [];
    private readonly bool isPhysical;

    public Layout(Circuit circuit, IEnumerable<CircuitRegister> bits, QasmVersion version, Names names)
    {
        (this.version, this.names) = (version, names);
        var work = WorkRegisters.Of(circuit);
        CircuitRegister[] own = [.. circuit.QubitRegisters], classical = [.. bits];
        CircuitRegister[] registers =
            [.. own, .. classical, .. work.Select(each => new CircuitRegister(each.Name, each.Wires.Length))];
        var claimed =
            names.ClaimAll([.. registers.Select(each => each.Name), .. circuit.Variables.Select(each => each.Name)]);
        registers = [.. registers.Zip(claimed, (register, name) => register with { Name = name })];
        qubitRegisters = [.. registers[..own.Length], .. registers[^work.Count..]];
        bitRegisters = registers[own.Length..^work.Count];
        variables = circuit.Variables.Zip(claimed[registers.Length..]).ToDictionary();
        Bits = PlacesIn(bitRegisters);
        Qubits = new BitPlace[circuit.Width];
        var wires = Enumerable.Range(0, circuit.QubitCount).Concat(work.SelectMany(each => each.Wires));
        foreach (var (wire, place) in wires.Zip(PlacesIn(qubitRegisters)))
        {
            Qubits[wire] = place;
        }

        // With no bits, every qubit is in the outcome, and so an idle one must be declared.
        isPhysical = version == QasmVersion.V3 && work is [] && Bits is not []
            && Array.TrueForAll(own, IsPhysical) && own.Distinct().Count() == own.Length;
        QubitNames = isPhysical ? [.. own.Select(each => each.Name)] : [.. Qubits.Select(place => place.ToString())];
    }

    public BitPlace[] Bits { get; }

    public BitPlace[] Qubits { get; }

    public string[] QubitNames { get; }

    public IEnumerable<string> Declarations =>
    [
        .. Declare(isPhysical ? [] : qubitRegisters, "qreg", "qubit"),
        .. Declare(bitRegisters, "creg", "bit"),
        .. variables.Select(each => $"{ExpressionText.TypeOf(each.Key)} {each.Value} = {ZeroOf(each.Key.Type)};"),
    ];

    /// <summary>The name of the register that has just these items, in their order.</summary>
    public static string? WholeRegister(BitPlace[] places, IReadOnlyList<int> items) =>
        items is [var first, ..] && places[first].Register is var register && register.Length == items.Count
        && items.Index().All(each => places[each.Item] == new BitPlace(register, each.Index))
            ? register.Name
            : null;

    public string? WholeRegister(ValueList<int> bits) => WholeRegister(Bits, bits);

    public string NameOf(Variable variable) => variables[variable];

    /// <summary>An unsigned variable of the writer's own, for a value that is used at once.</summary>
    public Variable Scratch(int width)
    {
        if (!scratches.TryGetValue(width, out var scratch))
        {
            scratches[width] = scratch = new(0, names.Claim("value"), ExpressionType.Integer, width);
            variables.Add(scratch, scratch.Name);
        }

        return scratch;
    }

    private static bool IsPhysical(CircuitRegister register) =>
        register is (['$', .. var number and ("0" or [not '0', ..])], 1) && number.All(char.IsAsciiDigit);

    private static string ZeroOf(ExpressionType type) =>
        type == ExpressionType.Boolean ? "false" : type == ExpressionType.Integer ? "0" : "0.0";

    private static BitPlace[] PlacesIn(CircuitRegister[] registers) =>
        [.. registers.SelectMany(each => Enumerable.Range(0, each.Length).Select(index => new BitPlace(each, index)))];

    private IEnumerable<string> Declare(CircuitRegister[] registers, string oldKeyword, string keyword) =>
        registers.Where(register => register.Length > 0).Select(register => version == QasmVersion.V2
            ? Invariant($"{oldKeyword} {register.Name}[{register.Length}];")
            : Invariant($"{keyword}[{register.Length}] {register.Name};"));
}

/// <summary>Where a bit or a qubit is in its register.</summary>
internal readonly record struct BitPlace(CircuitRegister Register, int Index)
{
    public override string ToString() => Invariant($"{Register.Name}[{Index}]");
}
