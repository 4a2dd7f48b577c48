using System.Runtime.CompilerServices;

namespace QGen.Circuits;

/// <summary>The type of a <see cref="ClassicalExpression"/>.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The members name types.")]
public enum ExpressionType
{
    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A whole number of any size. Only <see cref="Wrap"/> and an assignment cut it to a width.</summary>
    Integer,

    /// <summary>A <see cref="double"/>.</summary>
    Real,
}

/// <summary>A typed value that a circuit computes from its bits and variables, which all start as 0.</summary>
/// <remarks>Later releases add kinds, types and operators, so a reader should refuse those it does not know.</remarks>
public abstract record ClassicalExpression
{
    private protected ClassicalExpression()
    {
    }

    /// <summary>The type of its value.</summary>
    public abstract ExpressionType Type { get; }

    /// <summary>The expressions that it is computed from.</summary>
    public virtual IReadOnlyList<ClassicalExpression> Operands => [];

    /// <summary>The bits that it reads, perhaps with repeats.</summary>
    public IEnumerable<int> ReadBits => Leaves().SelectMany(leaf => leaf switch
    {
        BitValue(var bit) => [bit],
        RegisterValue(var bits) => bits,
        _ => Enumerable.Empty<int>(),
    });

    /// <summary>The variables that it reads, perhaps with repeats.</summary>
    public IEnumerable<Variable> ReadVariables => Leaves().OfType<Variable>();

    /// <summary>Whether it is true, or a number other than 0.</summary>
    /// <inheritdoc cref="Evaluate"/>
    public bool Holds(Func<int, bool> valueOfBit, Func<Variable, ClassicalValue>? valueOfVariable = null) =>
        Evaluate(valueOfBit, valueOfVariable).IsTrue;

    /// <summary>Its value when the bits and the variables have the given values.</summary>
    /// <exception cref="QuantumException">It has no value, as when an integer is divided by 0.</exception>
    /// <exception cref="ArgumentException">It reads a variable, and none has a value.</exception>
    public ClassicalValue Evaluate(Func<int, bool> valueOfBit, Func<Variable, ClassicalValue>? valueOfVariable = null)
    {
        ArgumentNullException.ThrowIfNull(valueOfBit);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Compute(valueOfBit, valueOfVariable);
    }

    /// <summary>The same expression with a replacement, of the same type, for each part that has no operands.</summary>
    public ClassicalExpression MapLeaves(Func<ClassicalExpression, ClassicalExpression> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Operands is [] ? map(this) : With([.. Operands.Select(operand => operand.MapLeaves(map))]);
    }

    /// <summary>Writes it much as C# would, with <c>c[i]</c> for bit i.</summary>
    public sealed override string ToString() =>
        ExpressionText.Of(this, bit => FormattableString.Invariant($"c[{bit}]"));

    /// <summary>The same expression of other bits.</summary>
    internal ClassicalExpression MapBits(Func<int, int> map) => MapLeaves(leaf => leaf switch
    {
        BitValue(var bit) => new BitValue(map(bit)),
        RegisterValue(var bits) => new RegisterValue([.. bits.Select(map)]),
        _ => leaf,
    });

    internal BlockSummary Summarise() => new(
        BitEnd: BlockSummary.EndOf([.. ReadBits]),
        VariableEnd: ReadVariables.Select(variable => variable.Number + 1L).DefaultIfEmpty().Max());

    private protected static ClassicalExpression Require(ExpressionType type, ClassicalExpression operand, string name)
    {
        ArgumentNullException.ThrowIfNull(operand, name);
        return operand.Type == type
            ? operand
            : throw new ArgumentException($"The operand must be of type {type}, not {operand.Type}.", name);
    }

    private protected abstract ClassicalValue Compute(Func<int, bool> bits, Func<Variable, ClassicalValue>? variables);

    private protected virtual ClassicalExpression With(ClassicalExpression[] operands) => this;

    private IEnumerable<ClassicalExpression> Leaves()
    {
        Stack<ClassicalExpression> open = new([this]);
        while (open.TryPop(out var next))
        {
            var operands = next.Operands;
            if (operands.Count == 0)
            {
                yield return next;
            }

            for (var i = operands.Count - 1; i >= 0; i--)
            {
                open.Push(operands[i]);
            }
        }
    }
}
