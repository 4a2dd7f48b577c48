using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>Reads a Hamiltonian in any of the known notations, and checks that it is Hermitian.</summary>
internal static class HamiltonianParser
{
    // An imaginary part is rounding if it is this much smaller than the largest coefficient.
    private const double Rounding = 1e-12;

    public static Hamiltonian Parse(string source)
    {
        var text = new HamiltonianText(source);
        var written = new QiskitReader(text).TryRead() ?? new SumReader(text).ReadSum();
        if (!text.IsAtEnd)
        {
            throw text.Expected("+, - or a Pauli (I, X, Y or Z)");
        }

        var terms = written.ConvertAll(term => term.RealPart());
        var h = new Hamiltonian(written.SelectMany(term => term.Factors.Keys).Append(-1).Max() + 1, terms);
        var allowed = Rounding * terms.Select(term => Math.Abs(term.Coefficient)).Append(0).Max();
        foreach (var like in written.Zip(terms).GroupBy(pair => pair.Second.Label, pair => pair.First))
        {
            if (like.Sum(term => term.Coefficient.Imaginary) is var part && !(Math.Abs(part) <= allowed))
            {
                throw text.Malformed(
                    like.First(term => term.Coefficient.Imaginary != 0).Place,
                    Invariant($"the coefficient of {like.Key} has the imaginary part {part}, which is not Hermitian"));
            }
        }

        return h;
    }
}
