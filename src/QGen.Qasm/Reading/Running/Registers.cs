using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Gives registers and aliases their qubits and bits.</summary>
internal sealed class Registers(CircuitBuilder builder, Evaluator evaluator, Budget budget)
{
    private int qubitCount;
    private int bitCount;

    public int QubitCount => qubitCount;

    public void Declare(RegisterDeclaration register)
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

    public void Declare(AliasDeclaration alias)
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
