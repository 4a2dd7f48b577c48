using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>The argument checks that the algorithms share. Each names the argument at fault.</summary>
internal static class Require
{
    public static void Distinct(Register qs, [CallerArgumentExpression(nameof(qs))] string name = "") => SetOf(qs, name);

    public static void Disjoint(
        Register first,
        Register second,
        [CallerArgumentExpression(nameof(first))] string firstName = "",
        [CallerArgumentExpression(nameof(second))] string secondName = "")
    {
        var taken = SetOf(first, firstName);
        Distinct(second, secondName);
        foreach (var q in second)
        {
            if (taken.Contains(q))
            {
                throw new ArgumentException($"'{firstName}' and '{secondName}' overlap: both hold {q}.", secondName);
            }
        }
    }

    public static void Fits(int qubitCount, Register qs, [CallerArgumentExpression(nameof(qs))] string name = "")
    {
        Distinct(qs, name);
        if (qs.Length < qubitCount)
        {
            throw new ArgumentException(
                Invariant($"The Hamiltonian needs {qubitCount} qubits, but '{name}' has {qs.Length}."), name);
        }
    }

    public static void Length(int length, Register qs, [CallerArgumentExpression(nameof(qs))] string name = "")
    {
        if (qs.Length != length)
        {
            throw new ArgumentException(Invariant($"'{name}' must have {length} qubits, not {qs.Length}."), name);
        }
    }

    public static void AllFinite<T>(
        IReadOnlyList<T> values, [CallerArgumentExpression(nameof(values))] string name = "")
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(values, name);
        for (var i = 0; i < values.Count; i++)
        {
            if (!T.IsFinite(values[i]))
            {
                throw new ArgumentException(Invariant($"'{name}[{i}]' must be finite, not {values[i]}."), name);
            }
        }
    }

    public static void Between<T>(T value, T least, T most, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : INumber<T>
    {
        if (!(value >= least && value <= most))
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"'{name}' must be from {least} to {most}, not {value}."));
        }
    }

    public static void Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"'{name}' must be finite, not {value}."));
        }
    }

    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"'{name}' must be positive and finite, not {value}."));
        }
    }

    public static void Uncertain(double probability, [CallerArgumentExpression(nameof(probability))] string name = "")
    {
        if (probability is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"'{name}' must be above 0 and below 1, not {probability}."));
        }
    }

    public static void Defined<T>(T choice, [CallerArgumentExpression(nameof(choice))] string name = "")
        where T : struct, Enum
    {
        if (!Enum.IsDefined(choice))
        {
            throw new ArgumentOutOfRangeException(name, $"'{name}' must be {string.Join(" or ", Enum.GetNames<T>())}, not {choice}.");
        }
    }

    public static void ModulusFits(BigInteger modulus, int qubits)
    {
        if (modulus.Sign <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(modulus), Invariant($"The modulus must be positive, not {modulus}."));
        }

        if (NumberTheory.Width(modulus) is var width && width > qubits)
        {
            throw new ArgumentOutOfRangeException(
                nameof(modulus), Invariant($"The modulus {modulus} is too wide: it needs {width} qubits, and the register has {qubits}."));
        }
    }

    public static void Coprime(BigInteger a, BigInteger modulus)
    {
        if (BigInteger.GreatestCommonDivisor(a, modulus) is { IsOne: false } factor)
        {
            throw new ArgumentException(Invariant($"{a} is not coprime to the modulus {modulus}: both are divisible by {factor}."), nameof(a));
        }
    }

    private static HashSet<Qubit> SetOf(Register qs, string name)
    {
        HashSet<Qubit> set = new(qs.Length);
        foreach (var q in qs)
        {
            if (!set.Add(q))
            {
                throw new ArgumentException($"'{name}' holds a qubit twice: {q}.", name);
            }
        }

        return set;
    }
}
