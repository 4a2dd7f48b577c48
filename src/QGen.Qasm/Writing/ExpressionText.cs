using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using static System.FormattableString;
using static QGen.Circuits.BinaryOperator;

namespace QGen.Qasm.Writing;

/// <summary>Writes the expressions of a circuit in OpenQASM 3, in forms that mean the same to other readers.</summary>
internal sealed class ExpressionText(Layout layout)
{
    // For an integer of which every digit matters.
    private const int AllDigits = int.MaxValue;

    // Some readers keep every integer in 64 bits whatever its type, so narrow ones are wrapped by a mask.
    private const int WidestMask = 32;
    private const int MachineWidth = 64;

    private enum Level
    {
        Or,
        And,
        Comparison,
        Bitwise,
        Sum,
        Product,
        Unary,
        Atom,
    }

    public static string TypeOf(Variable variable) => variable.Type switch
    {
        ExpressionType.Boolean => "bool",
        ExpressionType.Integer => IntegerType(variable.Width, variable.IsSigned),
        _ => "float[64]",
    };

    public string Of(ClassicalExpression expression) => Write(expression).Text;

    /// <summary>The right side of an assignment to a variable.</summary>
    public string For(Variable target, ClassicalExpression value) => target.Type != ExpressionType.Integer
        ? Of(value)
        : Terms.Cut(value, target.Width, target.IsSigned) switch
        {
            Wrap low when (low.Width, low.IsSigned) == (target.Width, target.IsSigned) && !IsMasked(low) =>
                Write(low.Operand, low.Width).Text,
            var cut => Write(cut, target.Width).Text,
        };

    private static string IntegerType(int width, bool isSigned) => Invariant($"{(isSigned ? "int" : "uint")}[{width}]");

    private static bool IsMasked(Wrap low) => low.Width <= (low.IsSigned ? WidestMask - 1 : WidestMask);

    private static Part Call(string name, Part argument) => new($"{name}({argument.Text})", Level.Atom);

    private static Part Number(string text) =>
        new(text, text.AsSpan().ContainsAny('*', '/') ? Level.Product : text[0] == '-' ? Level.Unary : Level.Atom);

    // Arithmetic on a wide uint wraps around, so it is made signed unless only its own digits matter.
    private static Part Exact(Part integer, int width, bool isSigned, int digits) =>
        isSigned || width < MachineWidth || digits <= width ? integer : Call(IntegerType(width + 1, true), integer);

    private static (string Symbol, Level Level) Describe(BinaryOperation pair) => pair.Operator switch
    {
        Or when pair.Type == ExpressionType.Boolean => ("||", Level.Or),
        And when pair.Type == ExpressionType.Boolean => ("&&", Level.And),
        Xor when pair.Type == ExpressionType.Boolean => ("!=", Level.Comparison),
        Equal => ("==", Level.Comparison),
        NotEqual => ("!=", Level.Comparison),
        Less => ("<", Level.Comparison),
        LessOrEqual => ("<=", Level.Comparison),
        Greater => (">", Level.Comparison),
        GreaterOrEqual => (">=", Level.Comparison),
        Or => ("|", Level.Bitwise),
        And => ("&", Level.Bitwise),
        Xor => ("^", Level.Bitwise),
        ShiftLeft => ("<<", Level.Bitwise),
        ShiftRight => (">>", Level.Bitwise),
        Add => ("+", Level.Sum),
        Subtract => ("-", Level.Sum),
        Multiply => ("*", Level.Product),
        Divide => ("/", Level.Product),
        Remainder => ("%", Level.Product),
        Power => ("**", Level.Unary),
        _ => throw Unknown(pair),
    };

    private static NotSupportedException Unknown(ClassicalExpression expression) =>
        new($"OpenQASM cannot express {expression}.");

    /// <param name="expression">What to write.</param>
    /// <param name="digits">How many of an integer's low digits have to be right.</param>
    private Part Write(ClassicalExpression expression, int digits = AllDigits)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            BooleanConstant(var value) => new(value ? "true" : "false", Level.Atom),
            IntegerConstant(var value) => Number(value.ToString(CultureInfo.InvariantCulture)),
            RealConstant(var value) when double.IsFinite(value) => Number(AngleText.Of(value)),
            BitValue(var bit) => new(layout.Bits[bit].ToString(), Level.Atom),
            Variable named => Exact(new(layout.NameOf(named), Level.Atom), named.Width, named.IsSigned, digits),
            RegisterValue(var bits) => Sum(bits, place => BigInteger.One << place),
            Negation negation => new($"!{Write(negation.Operand).Within(Level.Atom)}", Level.Unary),
            Conversion conversion => Write(conversion),
            Wrap low => Write(low, digits),
            UnaryOperation call => Write(call),
            BinaryOperation pair when BitLogic.ComparesRegisters(pair) => Write(BitLogic.Of(pair)),
            BinaryOperation pair => Write(pair, digits),
            _ => throw Unknown(expression),
        };
    }

    private Part Sum(ValueList<int> bits, Func<int, BigInteger> weightOf)
    {
        var terms = bits.Select((bit, place) =>
            (weightOf(place) is { IsOne: false } weight ? Invariant($"{weight} * ") : "") + $"int({layout.Bits[bit]})");
        return new(string.Join(" + ", terms.DefaultIfEmpty("0")), bits.Count > 1 ? Level.Sum : Level.Atom);
    }

    // An operand that is only read, and takes part in no arithmetic.
    private Part Read(ClassicalExpression operand) => Write(operand, operand is Variable or Wrap ? 0 : AllDigits);

    private Part Write(Conversion conversion) => (conversion.Operand.Type, conversion.Type) switch
    {
        var (from, to) when from == to => Write(conversion.Operand),
        (var from, ExpressionType.Boolean) =>
            Write(new BinaryOperation(conversion.Operand, NotEqual, Terms.ZeroOf(from))),
        (_, ExpressionType.Integer) => Call("int", Write(conversion.Operand)),
        (ExpressionType.Boolean, _) => Call("float[64]", Call("int", Write(conversion.Operand))),
        _ => Call("float[64]", Read(conversion.Operand)),
    };

    private Part Write(Wrap low, int digits)
    {
        if (!IsMasked(low))
        {
            var cast = Call(IntegerType(low.Width, low.IsSigned), Write(low.Operand, low.Width));
            return Exact(cast, low.Width, low.IsSigned, digits);
        }

        if (Bounds.Of(low.Operand)?.Fits(low.Width, low.IsSigned) == true)
        {
            return Write(low.Operand);
        }

        var (mask, offset) = ((1L << low.Width) - 1, low.IsSigned ? 1L << (low.Width - 1) : 0);
        return Write(Terms.Binary(Terms.Binary(Terms.Binary(low.Operand, Add, offset), And, mask), Subtract, offset));
    }

    private Part Write(UnaryOperation call)
    {
        var operand = call.Operand;
        return call.Operator switch
        {
            UnaryOperator.Minus => new($"-{Write(operand).Within(Level.Atom)}", Level.Unary),
            UnaryOperator.Abs => Write(Magnitude(operand)),
            UnaryOperator.PopCount when operand is RegisterValue(var bits) => Sum(bits, _ => 1),
            UnaryOperator.PopCount when Bounds.Of(operand) is { } bounds => Call(
                "popcount",
                    Call(IntegerType(bounds.Width, false), Write(bounds.IsSigned ? Magnitude(operand) : operand))),
            UnaryOperator.RoundToSingle => Call("float[64]", Call("float[32]", Write(operand))),
            _ => Call(FunctionName(call), Write(operand)),
        };

        // The language has no such function.
        static ClassicalExpression Magnitude(ClassicalExpression number)
        {
            var isNegative =
                Terms.Convert(Terms.Binary(number, Less, Terms.ZeroOf(number.Type)), ExpressionType.Integer);
            var sign = Terms.Binary(Terms.One, Subtract, Terms.Binary(Terms.Integer(2), Multiply, isNegative));
            return Terms.Binary(number, Multiply, Terms.Convert(sign, number.Type));
        }
    }

    private static string FunctionName(UnaryOperation call) => call.Operator switch
    {
        UnaryOperator.Floor => "floor",
        UnaryOperator.Ceiling => "ceiling",
        UnaryOperator.Sqrt => "sqrt",
        UnaryOperator.Exp => "exp",
        UnaryOperator.Log => "log",
        UnaryOperator.Sin => "sin",
        UnaryOperator.Cos => "cos",
        UnaryOperator.Tan => "tan",
        UnaryOperator.Asin => "arcsin",
        UnaryOperator.Acos => "arccos",
        UnaryOperator.Atan => "arctan",
        _ => throw Unknown(call),
    };

    private Part Write(BinaryOperation pair, int digits)
    {
        var (symbol, level) = Describe(pair);
        var (left, right) = pair.Operator switch
        {
            Add or Subtract or Multiply or And or Or or Xor => (Write(pair.Left, digits), Write(pair.Right, digits)),
            <= GreaterOrEqual when IsUnsigned(pair.Left) && IsUnsigned(pair.Right) =>
                (Read(pair.Left), Read(pair.Right)),

            // A shift would keep the width of its operand.
            ShiftLeft when pair.Left is not (IntegerConstant or Conversion { Operand.Type: ExpressionType.Boolean }) =>
                (Call("int", Write(pair.Left)), Write(pair.Right)),
            _ => (Write(pair.Left), Write(pair.Right)),
        };

        // Few people know the order of the bitwise operators, so they are not left to it.
        var continues = pair.Left is BinaryOperation { Operator: And or Or or Xor } inner
            && inner.Operator == pair.Operator;
        var (leftLevel, rightLevel) = level switch
        {
            Level.Or or Level.And => (level, level),
            Level.Comparison => (Level.Sum, Level.Sum),
            Level.Bitwise => (continues ? level : Level.Unary, Level.Unary),
            Level.Unary => (Level.Atom, Level.Atom),
            _ => (level, level + 1),
        };
        return new($"{left.Within(leftLevel)} {symbol} {right.Within(rightLevel)}", level);

        static bool IsUnsigned(ClassicalExpression operand) =>
            operand.Type == ExpressionType.Integer && Bounds.Of(operand)?.Fits(MachineWidth, isSigned: false) == true;
    }

    /// <summary>Text, with how tightly its outermost operator binds.</summary>
    private readonly record struct Part(string Text, Level Level)
    {
        public string Within(Level least) => Level >= least ? Text : $"({Text})";
    }
}
