using System.Text.RegularExpressions;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Reads Qiskit's <c>SparsePauliOp</c>, as it prints itself or as <c>to_list()</c> gives it.</summary>
internal sealed partial class QiskitReader(HamiltonianText text)
{
    private readonly SumReader numbers = new(text);
    private int? labelLength;

    [GeneratedRegex("""\G\[\s*\(\s*['"]""")]
    private static partial Regex ListOfPairs { get; }

    [GeneratedRegex("""\G(['"])([IXYZ]*)\1""")]
    private static partial Regex Label { get; }

    /// <summary>The terms, or null if the text is in another notation.</summary>
    public List<WrittenTerm>? TryRead()
    {
        var terms = text.Sees(ListOfPairs) ? ReadList(ReadPair) : text.Accept("SparsePauliOp") ? ReadCall() : null;
        return terms is null || text.IsAtEnd ? terms : throw text.Expected("the end of the text");
    }

    private List<WrittenTerm> ReadCall()
    {
        text.Expect("(");
        var terms = ReadList(ReadLabel);
        text.Expect(",");
        text.Expect("coeffs");
        text.Expect("=");
        var (place, coefficients) = (text.Next, ReadList(numbers.ReadNumber));
        text.Expect(")");
        if (coefficients.Count != terms.Count)
        {
            throw text.Malformed(
                place, Invariant($"there are {coefficients.Count} coefficients for {terms.Count} labels"));
        }

        foreach (var (term, coefficient) in terms.Zip(coefficients))
        {
            term.Coefficient = coefficient;
        }

        return terms;
    }

    private WrittenTerm ReadPair()
    {
        text.Expect("(");
        var term = ReadLabel();
        text.Expect(",");
        term.Coefficient = numbers.ReadNumber();
        text.Expect(")");
        return term;
    }

    // Qubit 0 is the rightmost letter.
    private WrittenTerm ReadLabel()
    {
        var label = text.Accept(Label) ?? throw text.Expected("a label of the letters I, X, Y and Z in quotes");
        var letters = label.Groups[2].Value;
        if (letters.Length != (labelLength ??= Math.Min(letters.Length, Hamiltonian.MaxQubits)))
        {
            throw text.Malformed(label.Index, Invariant($"the label has {letters.Length} letters, not {labelLength}"));
        }

        var factors =
            letters.Reverse().Index().Where(letter => letter.Item != 'I' || letter.Index == letters.Length - 1);
        return new(label.Index, 1)
        {
            Factors = factors.ToDictionary(letter => letter.Index, letter => Enum.Parse<Pauli>([letter.Item])),
        };
    }

    private List<T> ReadList<T>(Func<T> readItem)
    {
        text.Expect("[");
        List<T> items = [];
        while (!text.Sees("]") && (items.Count == 0 || text.Accept(",")) && !text.Sees("]"))
        {
            items.Add(readItem());
        }

        text.Expect("]");
        return items;
    }
}
