using System.Numerics;

namespace QGen.Circuits;

/// <summary>The value of a <see cref="ClassicalExpression"/>. The default is 0, and false, in every type.</summary>
public readonly record struct ClassicalValue
{
    /// <summary>Creates a Boolean, which is stored as the integer 0 or 1.</summary>
    public ClassicalValue(bool value) => AsInteger = value ? BigInteger.One : BigInteger.Zero;

    /// <summary>Creates an integer.</summary>
    public ClassicalValue(BigInteger value) => AsInteger = value;

    /// <summary>Creates a real number.</summary>
    public ClassicalValue(double value) => AsReal = value;

    /// <summary>The value of an integer or Boolean expression.</summary>
    public BigInteger AsInteger { get; }

    /// <summary>The value of a real expression.</summary>
    public double AsReal { get; }

    /// <summary>Whether it is true, or a number other than 0.</summary>
    public bool IsTrue => !AsInteger.IsZero || AsReal != 0;
}
