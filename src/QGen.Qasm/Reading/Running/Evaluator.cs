using System.Diagnostics;

namespace QGen.Qasm.Reading;

/// <summary>Computes expressions. Measured bits have a value only inside <see cref="Decide"/>.</summary>
internal sealed partial class Evaluator(QasmVersion version, Budget budget)
{
    public Value Evaluate(Expression expression)
    {
        Limits.CheckStack(expression.Place);
        budget.SpendSteps(1, expression.Place);
        return ValueOf(expression);
    }

    public double Real(Expression expression) => Value.Float(Evaluate(expression).AsReal, expression.Place).Real;

    public long Integer(Expression expression, string what)
    {
        var value = Evaluate(expression).RequireInteger(what, expression.Place);
        return value.GetBitLength() < 62 ? (long)value : throw expression.Place.Error($"{what} is far too large.");
    }

    public int Size(Expression expression, string what, int least = 1)
    {
        var size = Integer(expression, what);
        return size >= least && size <= Limits.Width
            ? (int)size
            : throw expression.Place.Error($"{what} must be from {least} to the limit of {Limits.Width:N0}, not {size}.");
    }

    public ClassicalType TypeOf(TypeSyntax type) => new(type.Kind, type.Width is null ? 0 : Size(type.Width, "A width"));

    public void Bind(ForStatement loop, Value value) =>
        loop.Variable.Value = loop.Type is { } type ? Casts.Implicit(value, TypeOf(type), loop.Values.Place) : value;

    private Value ValueOf(Expression expression) => expression switch
    {
        Literal literal => literal.Value,
        Reference { Symbol.Kind: SymbolKind.Bits } bits => ReadBits(bits),
        Reference reference => reference.Selectors.Length == 0 ? reference.Symbol.Value : Slice(reference),
        Chain chain => Evaluate(chain),
        Unary unary => Operators.Unary(unary.Operator, Evaluate(unary.Operand), unary.Place),
        FunctionCall call => call.Function.Apply(Array.ConvertAll(call.Arguments, Evaluate), call.Place),
        Cast cast => Casts.Explicit(Evaluate(cast.Operand), TypeOf(cast.Type), cast.Place),
        _ => throw new UnreachableException(),
    };

    private Value Evaluate(Chain chain)
    {
        var comparison = CompareBits(chain);
        var value = comparison ?? Evaluate(chain.First);
        for (var i = comparison is null ? 0 : 1; i < chain.Links.Count; i++)
        {
            var (symbol, operand, place) = chain.Links[i];
            value = symbol switch
            {
                "&&" => Value.Bool(value.IsTrue && Evaluate(operand).IsTrue),
                "||" => Value.Bool(value.IsTrue || Evaluate(operand).IsTrue),

                // Version 2 has only real arithmetic, so 1/2 is a half there and 0 in version 3.
                "/" when version == QasmVersion.V2 => Operators.Binary(symbol, Value.Float(value.AsReal), Evaluate(operand), place),
                _ => Operators.Binary(symbol, value, Evaluate(operand), place),
            };

            // Long integers cost by the square of their words.
            var words = 1 + (Math.Max(value.Integer.GetBitLength(), value.Type.Width) / 512);
            budget.SpendSteps(words * words, place);
        }

        return value;
    }
}
