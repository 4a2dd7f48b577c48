using System.Numerics;

namespace QGen.Circuits;

/// <summary>The type of a <see cref="ClassicalExpression"/>.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The members name types.")]
public enum ExpressionType
{
    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A whole number of any size.</summary>
    Integer,
}

/// <summary>A typed value that a circuit computes from its bits. A bit that no measurement has written is 0.</summary>
/// <remarks>Later releases add kinds, types and operators, so a reader should refuse those it does not know.</remarks>
public abstract record ClassicalExpression
{
    private protected ClassicalExpression()
    {
    }

    /// <summary>The type of its value.</summary>
    public abstract ExpressionType Type { get; }

    /// <summary>The bits that it reads, perhaps with repeats.</summary>
    public abstract IEnumerable<int> ReadBits { get; }

    /// <summary>Whether it is true, or a number other than 0, when the bits have the given values.</summary>
    public bool Holds(Func<int, bool> valueOfBit)
    {
        ArgumentNullException.ThrowIfNull(valueOfBit);
        return !Evaluate(valueOfBit).IsZero;
    }

    /// <summary>Its value, with 1 for true.</summary>
    internal abstract BigInteger Evaluate(Func<int, bool> valueOfBit);

    /// <summary>The same expression of other bits.</summary>
    internal abstract ClassicalExpression MapBits(Func<int, int> map);

    private protected static ClassicalExpression Require(ExpressionType type, ClassicalExpression operand, string name)
    {
        ArgumentNullException.ThrowIfNull(operand, name);
        return operand.Type == type
            ? operand
            : throw new ArgumentException($"The operand must be of type {type}, not {operand.Type}.", name);
    }
}
