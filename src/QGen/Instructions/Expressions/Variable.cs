namespace QGen.Circuits;

/// <summary>
/// A classical value that a circuit keeps besides its bits. It starts as 0, and is in no outcome's key.
/// </summary>
public sealed record Variable : ClassicalExpression
{
    /// <summary>Describes a variable.</summary>
    /// <param name="number">Its number in the circuit, from 0. All uses of a number must describe it alike.</param>
    /// <param name="name">Its name in drawings and exports, which other variables may have too.</param>
    /// <param name="type">The type of its values.</param>
    /// <param name="width">For an integer, the bits that it has, from 1 to 2^20.</param>
    /// <param name="isSigned">For an integer, whether it is in two's complement.</param>
    public Variable(int number, string name, ExpressionType type, int width = 0, bool isSigned = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(number, CircuitData.MaxVariables);
        ArgumentException.ThrowIfNullOrEmpty(name);
        (Number, Name, Type) = (number, name, Conversion.Known(type));
        (Width, IsSigned) = type == ExpressionType.Integer ? (Wrap.CheckedWidth(width), isSigned) : (0, false);
    }

    /// <summary>Its number in the circuit.</summary>
    public int Number { get; }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <inheritdoc/>
    public override ExpressionType Type { get; }

    /// <summary>The bits of an integer, and otherwise 0.</summary>
    public int Width { get; }

    /// <summary>Whether it is an integer that may be negative.</summary>
    public bool IsSigned { get; }

    /// <summary>What it holds after a value is assigned: an integer keeps only its low bits.</summary>
    public ClassicalValue Fit(ClassicalValue value) =>
        Type == ExpressionType.Integer ? new(Wrap.Cut(value.AsInteger, Width, IsSigned)) : value;

    private protected override ClassicalValue Compute(
        Func<int, bool> bits, Func<Variable, ClassicalValue>? variables) =>
        variables?.Invoke(this) ?? throw new ArgumentException($"The variable '{Name}' was given no value.");
}
