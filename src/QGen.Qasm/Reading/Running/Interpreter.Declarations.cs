namespace QGen.Qasm.Reading;

// Statements that give a name its meaning.
internal sealed partial class Interpreter
{
    private void Declare(Statement statement)
    {
        switch (statement)
        {
            case Include include:
                Declare(include);
                break;
            case RegisterDeclaration register:
                Declare(register);
                break;
            case AliasDeclaration alias:
                Declare(alias);
                break;
            case ValueDeclaration(var symbol, var type, var value, _):
                symbol.Value = Casts.Implicit(evaluator.Evaluate(value), evaluator.TypeOf(type), value.Place);
                break;
            case GateDeclaration { Gate: { Body: { } body } gate }:
                gate.LeastExpansion = expansion.AtLeast(body);
                break;
            case InitialBits initial when evaluator.Evaluate(initial.Value).IsTrue:
                throw initial.Place.Unsupported("bits that start with a value other than 0; for a constant, write 'const bit'");
        }
    }

    private void Declare(Include include)
    {
        if (GateLibraries.VersionOf(include.FileName) is { } library)
        {
            declarations.Import(GateLibraries.Of(library), isOwnVersion: library == declarations.Version, include.Place);
            return;
        }

        var lexer = new Lexer(includes.Open(include));
        var start = lexer.Current.Place;
        if (VersionLine.Read(lexer) is { } version && version != declarations.Version)
        {
            throw start.Error("This file is in another version of OpenQASM than the one that includes it.");
        }

        RunFile(lexer);
    }

    private void Declare(RegisterDeclaration register)
    {
        var (symbol, isQuantum) = (register.Symbol, register.Symbol.Kind == SymbolKind.Qubits);
        var size = register.Size is null ? 1 : evaluator.Size(register.Size, "A register's size", least: 0);
        ref var total = ref isQuantum ? ref qubitCount : ref bitCount;
        if ((total += size) > Limits.Width)
        {
            throw register.Place.Error($"The program declares more than the limit of {Limits.Width:N0} {(isQuantum ? "qubits" : "bits")}.");
        }

        var first = size == 0 ? 0 : isQuantum ? builder.AddQubits(symbol.Name, size) : builder.AddBits(symbol.Name, size);
        symbol.Items = new(Enumerable.Range(first, size).ToArray(), IsSingle: register.Size is null);
    }

    private void Declare(AliasDeclaration alias)
    {
        if (alias.Parts is [var only])
        {
            alias.Symbol.Items = evaluator.Select(only);
            return;
        }

        HashSet<int> seen = [];
        int[] items =
        [
            .. alias.Parts.SelectMany(part => evaluator.Select(part).Items)
                .Select(item => seen.Add(item) ? item : throw alias.Place.Error($"'{alias.Symbol.Name}' joins registers that overlap, and would hold an item twice.")),
        ];
        budget.Spend(items.Length / 8, alias.Place);
        alias.Symbol.Items = new(items, IsSingle: false);
    }
}
