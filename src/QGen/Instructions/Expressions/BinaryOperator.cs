namespace QGen.Circuits;

/// <summary>What a <see cref="BinaryOperation"/> computes from two operands of one type.</summary>
public enum BinaryOperator
{
    /// <summary>Whether two values are equal.</summary>
    Equal,

    /// <summary>Whether two values differ.</summary>
    NotEqual,

    /// <summary>Whether the left number is less.</summary>
    Less,

    /// <summary>Whether the left number is less or equal.</summary>
    LessOrEqual,

    /// <summary>Whether the left number is greater.</summary>
    Greater,

    /// <summary>Whether the left number is greater or equal.</summary>
    GreaterOrEqual,

    /// <summary>
    /// The common bits of integers, or whether both Booleans hold. After false, the right is not read.
    /// </summary>
    And,

    /// <summary>
    /// The bits of either integer, or whether either Boolean holds. After true, the right is not read.
    /// </summary>
    Or,

    /// <summary>The bits in which two integers differ, or whether two Booleans differ.</summary>
    Xor,

    /// <summary>The sum.</summary>
    Add,

    /// <summary>The difference.</summary>
    Subtract,

    /// <summary>The product.</summary>
    Multiply,

    /// <summary>The quotient. That of integers is rounded towards 0.</summary>
    Divide,

    /// <summary>The remainder, which has the sign of the left number.</summary>
    Remainder,

    /// <summary>The power. An integer's exponent must not be negative.</summary>
    Power,

    /// <summary>An integer times a power of two, whose exponent must not be negative.</summary>
    ShiftLeft,

    /// <summary>An integer divided by such a power of two, and rounded down.</summary>
    ShiftRight,
}
