using System.Diagnostics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Goes between typed values and the cells that hold them.</summary>
internal sealed class Storage(Memory memory, Budget budget)
{
    public Value Load(Binding binding, Place place)
    {
        switch (binding)
        {
            case Fixed(var value):
                return value;
            case Cells { Shape: [_, ..] }:
                throw place.Error("This is an array, where one value is needed.");
            case Cells({ Kind: TypeKind.Bits } type, _, var bits):
                budget.SpendSteps(bits.Count, place);
                ClassicalExpression[] digits = [.. bits.Select(Memory.Read)];
                var isInCircuit = AreGlobalBits(bits) && !Array.TrueForAll(digits, Terms.IsConstant);
                return new(type, BitTerms.Pack(isInCircuit ? [.. bits.Select(bit => bit.Storage!)] : digits));
            case Cells(var type, _, var parts):
                return new(type, Memory.Read(parts[0]), parts.Count > 1 ? Memory.Read(parts[1]) : null);
            case Digits(var whole, var positions):
                var number = Load(whole, place);
                budget.SpendSteps(positions.Count * (1L + (number.Type.Width / 64)), place);
                ClassicalExpression[] picked = [.. positions.Items.Select(at => BitTerms.At(number.Term, at))];
                return positions.IsSingle ? Value.Bool(picked[0]) : Value.OfBits(picked);
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>Stores a value, converted to the type of its target.</summary>
    public void Store(Binding target, Value value, Place place)
    {
        switch (target)
        {
            case Cells { Shape: [_, ..] }:
                throw place.Error("An array cannot be given a single value.");
            case Cells({ Kind: TypeKind.Bits } type, _, var bits) when AreGlobalBits(bits):
                memory.WriteRegister(bits, Casts.Implicit(value, type, place).Term, place);
                break;
            case Cells cells:
                memory.WriteAll(cells.Items, PartsOf(value, cells.Type, place), place);
                break;
            case Digits(Cells whole, var positions):
                Store(whole, Replaced(Load(whole, place), positions, value, place), place);
                break;
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>What a parameter or the variable of a loop stands for. It needs cells only if it can vary.</summary>
    public Binding Bind(Symbol symbol, Value value)
    {
        if (value.IsKnown && !symbol.IsWritten)
        {
            return new Fixed(value);
        }

        var cells = memory.Allocate(symbol.Name, symbol.Place, value.Type);
        Store(cells, value, symbol.Place);
        return cells;
    }

    /// <summary>What each cell of a variable of some type gets from a value.</summary>
    public ClassicalExpression[] PartsOf(Value value, ClassicalType type, Place place)
    {
        var (_, term, second) = Casts.Implicit(value, type, place);
        if (type.Kind != TypeKind.Bits)
        {
            return second is null ? [term] : [term, second];
        }

        budget.SpendSteps((long)type.Width * Terms.SizeOf(term, Limits.Width), place);
        return BitTerms.Unpack(term, type.Width);
    }

    private static bool AreGlobalBits(ArraySegment<Cell> bits) =>
        bits.Count > 1 && bits.All(bit => bit.Storage is BitValue);

    private Value Replaced(Value number, Selection positions, Value value, Place place)
    {
        var type = positions.IsSingle ? new ClassicalType(TypeKind.Bool) : new(TypeKind.Bits, positions.Count);
        var (mask, digits) = (Cleared(), Cleared());
        foreach (var (at, digit) in positions.Items.Zip(PartsOf(value, type, place)))
        {
            (mask[at], digits[at]) = (Conditions.Always, digit);
        }

        budget.SpendSteps(number.Type.Width, place);
        var kept =
            Terms.Binary(number.Term, BinaryOperator.And, Terms.Binary(BitTerms.Pack(mask), BinaryOperator.Xor, -1));
        return Value.Of(number.Type, Terms.Binary(kept, BinaryOperator.Or, BitTerms.Pack(digits)));

        ClassicalExpression[] Cleared() => [.. Enumerable.Repeat(Conditions.Never, number.Type.Width)];
    }
}
