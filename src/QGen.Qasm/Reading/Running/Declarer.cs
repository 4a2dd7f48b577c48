using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Gives declared names their qubits, bits and values.</summary>
internal sealed class Declarer(Machine machine, Evaluator evaluator, Assignments assignments, Inputs inputs)
{
    private readonly List<Cell> globalBits = [];
    private int qubitCount;
    private int bitCount;

    public int QubitCount => qubitCount;

    /// <summary>
    /// Declares the physical qubits that a source names, in the order of their numbers and with no gaps.
    /// </summary>
    public void DeclarePhysical(Source source, Declarations declarations)
    {
        var named = Skimmer.Tokens(source).Select(each => each.Token)
            .Where(token => token.Kind == TokenKind.Physical && declarations.Find(token.Text) is null)
            .DistinctBy(token => token.Text)
            .OrderBy(token => token.Text.Length).ThenBy(token => token.Text, StringComparer.Ordinal);
        foreach (var token in named)
        {
            Declare(new QubitDeclaration(declarations.Declare(token, SymbolKind.Qubits), Size: null));
        }
    }

    public void Declare(QubitDeclaration register)
    {
        var (symbol, size) = (register.Symbol, Reserve(register.Size, ref qubitCount, "qubits", register.Place));
        var first = size == 0 ? 0 : machine.Emitter.Builder.AddQubits(symbol.Name, size);
        symbol.Binding = new Selection(Enumerable.Range(first, size).ToArray(), IsSingle: register.Size is null);
    }

    public void Declare(ValueDeclaration declaration)
    {
        var (symbol, type, initial) = declaration;
        if (symbol.Kind == SymbolKind.ReadOnly && type.Shape is null)
        {
            var value = Casts.Strict(evaluator.Evaluate(initial!), evaluator.TypeOf(type), initial!.Place);
            symbol.Binding = value.IsKnown ? new Fixed(value) : throw Wording.NotKnown("A constant", initial.Place);
            return;
        }

        var birth = symbol.IsGlobal ? Journal.BeforeAll : machine.Journal.Now;
        var cells = declaration.IsRegister
            ? NewRegister(symbol, type)
            : machine.Memory.Allocate(
                symbol.Name, symbol.Place, evaluator.TypeOf(type), evaluator.ShapeOf(type), birth);
        symbol.Binding = cells;
        if (declaration.IsInput)
        {
            inputs.Bind(symbol, cells);
        }
        else if (initial is not null)
        {
            var assigned = machine.Memory.LastSetBit;
            assignments.Run(new(symbol, [], symbol.Place), initial);
            machine.Memory.LastSetBit = assigned;
        }

        if (symbol.Kind == SymbolKind.ReadOnly && cells.Items.Any(cell => cell.State.Known is null))
        {
            throw Wording.NotKnown("A constant", initial!.Place);
        }
    }

    public void Declare(AliasDeclaration alias)
    {
        var parts = alias.Parts.Select(part => evaluator.Resolver.ResolveKnown(part, "The index in an alias"));
        if (alias is { Parts.Length: 1, IsList: false })
        {
            alias.Symbol.Binding = parts.Single();
        }
        else if (alias.Symbol.Kind == SymbolKind.Qubits)
        {
            alias.Symbol.Binding =
                new Selection(Joined(parts.SelectMany(part => ((Selection)part).Items)), IsSingle: false);
        }
        else
        {
            var bits = Joined(parts.SelectMany(BitsOf));
            alias.Symbol.Binding = new Cells(new(TypeKind.Bits, bits.Length), [], bits);
        }

        IEnumerable<Cell> BitsOf(Binding part) => part is Cells { Shape: [], Type.CellType: ExpressionType.Boolean } one
            ? one.Items
            : throw alias.Place.Error($"'{alias.Symbol.Name}' can join only qubits, or only bits.");

        T[] Joined<T>(IEnumerable<T> items)
        {
            HashSet<T> seen = [];
            T[] joined =
            [
                .. items.Select(item => seen.Add(item)
                    ? item
                    : throw alias.Place.Error(
                        $"'{alias.Symbol.Name}' joins registers that overlap, and would hold an item twice.")),
            ];
            machine.Budget.Spend(joined.Length / 8, alias.Place);
            return joined;
        }
    }

    /// <summary>
    /// A circuit that writes no bit has its qubits as its outcome. So one assignment of 0 must stay in it.
    /// </summary>
    public void KeepBitsInOutcome()
    {
        if (machine.Memory.LastSetBit is { } bit && globalBits.TrueForAll(each => each.State.Known == Conditions.Never))
        {
            machine.Emitter.Add(new AssignInstruction(bit.Storage!, Conditions.Never));
        }
    }

    private Cells NewRegister(Symbol symbol, TypeSyntax syntax)
    {
        var size = Reserve(syntax.Width, ref bitCount, "bits", symbol.Place);
        var first = size == 0 ? 0 : machine.Emitter.Builder.AddBits(symbol.Name, size);
        var site = new Site(symbol.Name, symbol.Place, new(syntax.Kind, syntax.Width is null ? 0 : size), CallDepth: 0);
        var untouched = new CellState(Conditions.Never, IsStored: true, IsUntouched: true);
        var bits = Enumerable.Range(0, size)
            .Select(i => new Cell(site, i, Journal.BeforeAll, untouched) { Storage = new BitValue(first + i) });
        globalBits.AddRange(bits);
        return new(site.Type, [], globalBits[^size..].ToArray());
    }

    private int Reserve(Expression? length, ref int total, string what, Place place)
    {
        var size = length is null ? 1 : evaluator.Size(length, "A register's size", least: 0);
        return (total += size) <= Limits.Width
            ? size
            : throw place.Error($"The program declares more than the limit of {Limits.Width:N0} {what}.");
    }
}
