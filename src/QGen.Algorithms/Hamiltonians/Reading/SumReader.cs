using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Reads sums of products, as QGen, OpenFermion and PennyLane write them.</summary>
/// <remarks>
/// One grammar covers <c>0.5 Z0 Z1</c>, <c>(0.5+0j) [Z0 Z1]</c> and <c>0.5 * (Z(0) @ Z(1))</c>. Python's complex
/// numbers are only sums in parentheses.
/// </remarks>
internal sealed partial class SumReader(HamiltonianText text)
{
    private const int MaxDepth = 64;
    private const int MaxExpansion = 1 << 18;
    private const string APauli = "a Pauli (I, X, Y or Z)";

    private int depth;
    private long expansion;

    [GeneratedRegex(@"\G([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)(j?)")]
    private static partial Regex Number { get; }

    // numpy names the type of a scalar that it prints.
    [GeneratedRegex(@"\G(np\.(float|complex|int)[0-9]+)?\(")]
    private static partial Regex Opening { get; }

    [GeneratedRegex(@"\G(?:(?<letter>I)dentity|(?:Pauli)?(?<letter>[IXYZ]))(?:(?<index>[0-9]+)|(?<call>\())?")]
    private static partial Regex Name { get; }

    [GeneratedRegex(@"\G[0-9]+")]
    private static partial Regex Index { get; }

    public List<WrittenTerm> ReadSum()
    {
        List<WrittenTerm> terms = [];
        for (int? sign = ReadSign() ?? 1; sign is { } factor; sign = ReadSign())
        {
            var product = ReadProduct();
            product.ForEach(term => term.Coefficient *= factor);
            terms.AddRange(product);
        }

        return terms;
    }

    /// <summary>Reads a sum with no Pauli.</summary>
    public Complex ReadNumber()
    {
        var (place, terms) = (text.Next, ReadSum());
        return IsNumber(terms)
            ? terms.Aggregate(Complex.Zero, (sum, term) => sum + term.Coefficient)
            : throw text.Malformed(place, "expected a number");
    }

    private static bool IsNumber(List<WrittenTerm> terms) => terms.TrueForAll(term => term.Factors.Count == 0);

    private int? ReadSign() => text.Accept("+") ? 1 : text.Accept("-") ? -1 : null;

    private List<WrittenTerm> ReadProduct()
    {
        var isClosed = text.Sees("[");
        var product = ReadLiteral() ?? ReadFactor() ?? throw text.Expected($"a coefficient or {APauli}");
        while (true)
        {
            // Two terms that lack their + must not pass for a product.
            var hasOperator = text.Accept("*") || text.Accept("@");
            var (place, isBracket) = (text.Next, text.Sees("["));
            if (!hasOperator && text.IsOnNewLine && (isBracket || text.Sees(Name) || text.Sees(Number) && !IsSigned()))
            {
                throw text.Malformed(place, "a line break parts two terms, so a + is missing (or a * for a product)");
            }

            if (!hasOperator && (isClosed || !(text.Sees(Name) || (isBracket && IsNumber(product)))))
            {
                return product;
            }

            product = Multiply(product, ReadFactor() ?? throw text.Expected(APauli), place);
            isClosed = isBracket;
        }

        bool IsSigned() => text.Sees("+") || text.Sees("-");
    }

    private List<WrittenTerm>? ReadLiteral()
    {
        if (text.Accept(Number) is not { } number)
        {
            return null;
        }

        var value = double.Parse(number.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? [new(number.Index, number.Groups[2].Length == 0 ? value : new Complex(0, value))]
            : throw text.Malformed(number.Index, "the coefficient is too large");
    }

    private List<WrittenTerm>? ReadFactor()
    {
        var term = new WrittenTerm(text.Next, 1);
        if (text.Accept(Opening) is not null)
        {
            var sum = ++depth <= MaxDepth
                ? ReadSum()
                : throw text.Malformed(term.Place, Invariant($"parentheses nest more than {MaxDepth} deep"));
            text.Expect(")");
            depth--;
            return sum.Count > 1 && IsNumber(sum)
                ? [new(term.Place, sum.Aggregate(Complex.Zero, (total, part) => total + part.Coefficient))]
                : sum;
        }

        if (!text.Accept("["))
        {
            return ReadPauli(term) ? [term] : null;
        }

        while (!text.Accept("]"))
        {
            _ = ReadPauli(term) ? true : throw text.Expected($"']' or {APauli}");
        }

        return [term];
    }

    private bool ReadPauli(WrittenTerm term)
    {
        if (text.Accept(Name) is not { } name)
        {
            return false;
        }

        var pauli = Enum.Parse<Pauli>(name.Groups["letter"].ValueSpan);
        var indices =
            name.Groups["call"].Success ? ReadWires() : name.Groups["index"].Success ? [name.Groups["index"]] : [];
        if (pauli != Pauli.I && indices.Count != 1)
        {
            throw text.Malformed(name.Index, $"{pauli} needs the index of its qubit, as in {pauli}0");
        }

        foreach (var index in indices)
        {
            if (!int.TryParse(index.ValueSpan, CultureInfo.InvariantCulture, out var qubit)
                || qubit >= Hamiltonian.MaxQubits)
            {
                throw text.Malformed(name.Index, Invariant($"a qubit's index is at most {Hamiltonian.MaxQubits - 1}"));
            }

            AddFactor(term, qubit, pauli, name.Index);
        }

        return true;
    }

    // PennyLane's (0), ([0, 1]), (wires=[0]) and ().
    private List<Group> ReadWires()
    {
        text.Accept("wires=");
        var isList = text.Accept("[");
        List<Group> wires = [];
        while (!text.Sees(isList ? "]" : ")") && (wires.Count == 0 || text.Accept(",")))
        {
            wires.Add(text.Accept(Index) ?? throw (text.Sees("'") || text.Sees("\"")
                ? text.Malformed(text.Next, "a wire is named by a string, but qubits need numbers from 0")
                : text.Expected("the index of a qubit")));
        }

        text.Expect(isList ? "]" : "");
        text.Expect(")");
        return wires;
    }

    private List<WrittenTerm> Multiply(List<WrittenTerm> left, List<WrittenTerm> right, int place)
    {
        // A product of sums can be exponentially longer than its text.
        expansion += left.Count > 1 && right.Count > 1 ? (long)left.Count * right.Count : 0;
        if (expansion > MaxExpansion)
        {
            throw text.Malformed(place, Invariant($"its products of sums come to more than {MaxExpansion} terms"));
        }

        return [.. left.SelectMany(
            first => right.Select(second => Times(right.Count > 1 ? first.Copy() : first, second)))];

        WrittenTerm Times(WrittenTerm product, WrittenTerm factor)
        {
            product.Coefficient *= factor.Coefficient;
            foreach (var (qubit, pauli) in factor.Factors)
            {
                AddFactor(product, qubit, pauli, factor.Place);
            }

            return product;
        }
    }

    private void AddFactor(WrittenTerm term, int qubit, Pauli pauli, int place)
    {
        if (!term.Factors.TryAdd(qubit, pauli))
        {
            throw text.Malformed(place, Invariant($"qubit {qubit} appears twice in one term"));
        }
    }
}
