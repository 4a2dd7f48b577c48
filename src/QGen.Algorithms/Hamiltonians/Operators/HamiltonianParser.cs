using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Reads a sum of terms, each a coefficient followed by Paulis, of which either may be left out.</summary>
internal sealed partial class HamiltonianParser(string text)
{
    private int at;
    private int qubitCount;

    [GeneratedRegex(@"\G[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex Number { get; }

    [GeneratedRegex(@"\G([IXYZ])([0-9]*)")]
    private static partial Regex Factor { get; }

    public Hamiltonian Parse()
    {
        List<PauliTerm> terms = [ReadTerm(ReadSign() ?? 1)];
        while (SkipSpace() < text.Length)
        {
            terms.Add(ReadTerm(ReadSign() ?? throw Expected("+, - or a Pauli (I, X, Y or Z)")));
        }

        return new(qubitCount, terms);
    }

    private int? ReadSign() => Accept('+') ? 1 : Accept('-') ? -1 : null;

    private PauliTerm ReadTerm(int sign)
    {
        var number = Accept(Number);
        var coefficient = number is null ? 1 : double.Parse(number.ValueSpan, CultureInfo.InvariantCulture);
        if (!double.IsFinite(coefficient))
        {
            throw Malformed(number!.Index, "the coefficient is too large");
        }

        Dictionary<int, Pauli> factors = [];
        if (number is null && !ReadFactor(factors))
        {
            throw Expected("a coefficient or a Pauli (I, X, Y or Z)");
        }

        while (true)
        {
            var isProduct = Accept('*');
            if (!ReadFactor(factors))
            {
                return isProduct ? throw Expected("a Pauli (I, X, Y or Z)") : new(sign * coefficient, factors.Select(f => (f.Key, f.Value)));
            }
        }
    }

    private bool ReadFactor(Dictionary<int, Pauli> factors)
    {
        if (Accept(Factor) is not { } factor)
        {
            return false;
        }

        var pauli = Enum.Parse<Pauli>(factor.Groups[1].ValueSpan);
        var digits = factor.Groups[2].ValueSpan;
        if (digits.IsEmpty)
        {
            return pauli == Pauli.I ? true : throw Malformed(factor.Index, $"{pauli} needs the index of its qubit, as in {pauli}0");
        }

        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out var position) || position >= Hamiltonian.MaxQubits)
        {
            throw Malformed(factor.Index, Invariant($"a qubit's index is at most {Hamiltonian.MaxQubits - 1}"));
        }

        qubitCount = Math.Max(qubitCount, position + 1);
        return factors.TryAdd(position, pauli) ? true : throw Malformed(factor.Index, Invariant($"qubit {position} appears twice in one term"));
    }

    private bool Accept(char symbol)
    {
        var isNext = SkipSpace() < text.Length && text[at] == symbol;
        at += isNext ? 1 : 0;
        return isNext;
    }

    private Match? Accept(Regex token)
    {
        var match = token.Match(text, SkipSpace());
        at += match.Length;
        return match.Success ? match : null;
    }

    private int SkipSpace() => at = text.Length - text.AsSpan(at).TrimStart().Length;

    private ArgumentException Expected(string what) => Malformed(at, $"expected {what}");

    private ArgumentException Malformed(int index, string cause)
    {
        var place = index == text.Length
            ? "at its end"
            : Invariant($"at character {index + 1}, \"{text.Substring(index, Math.Min(16, text.Length - index)).ReplaceLineEndings(" ")}\"");
        return new($"The Hamiltonian is malformed {place}: {cause}.");
    }
}
