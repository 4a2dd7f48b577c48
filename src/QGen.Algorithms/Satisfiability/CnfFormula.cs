using System.Numerics;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>A Boolean formula in conjunctive normal form that is known only at run time, and its oracles.</summary>
/// <remarks>Literals are written as in DIMACS: k is variable k and -k its negation. Variable k is qubit, and bit, k - 1.</remarks>
public sealed partial class CnfFormula
{
    // Without repeats, and without the clauses that always hold.
    private readonly int[][] constraints;

    /// <summary>The conjunction of <paramref name="clauses"/>, each the disjunction of its literals.</summary>
    /// <exception cref="ArgumentException">A literal is 0, or names a variable above <paramref name="variables"/>.</exception>
    public CnfFormula(int variables, IEnumerable<IReadOnlyList<int>> clauses)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variables);
        ArgumentNullException.ThrowIfNull(clauses);
        Variables = variables;
        Clauses = [.. clauses.Select(IReadOnlyList<int> (clause) => [.. clause])];
        foreach (var (index, clause) in Clauses.Index())
        {
            if (clause.Where(literal => !IsLiteral(literal, variables)).ToArray() is [var bad, ..])
            {
                throw new ArgumentException(Invariant($"Clause {index + 1} has the literal {bad}, but the variables are 1 to {variables}."), nameof(clauses));
            }
        }

        constraints =
        [
            .. Clauses
                .Select(clause => clause.Distinct().Order().ToArray())
                .Where(clause => clause.DistinctBy(Math.Abs).Count() == clause.Length)
                .Distinct(EqualityComparer<int[]>.Create((a, b) => a.SequenceEqual(b), clause => clause.Aggregate(0, HashCode.Combine))),
        ];
    }

    /// <summary>The number of variables, which is the number of input qubits.</summary>
    public int Variables { get; }

    /// <summary>The clauses, as they were given.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Clauses { get; }

    /// <summary>Reads a formula in the DIMACS CNF format.</summary>
    /// <exception cref="FormatException">The text is malformed. The message gives the line.</exception>
    public static CnfFormula Parse(string dimacs) => DimacsReader.Read(new StringReader(dimacs), source: null);

    /// <summary>Reads a DIMACS CNF file in UTF-8, or in the encoding that its byte-order mark names.</summary>
    /// <exception cref="FormatException">The file is malformed. The message gives its name and the line.</exception>
    public static CnfFormula Load(string path)
    {
        using var reader = new StreamReader(path);
        return DimacsReader.Read(reader, path);
    }

    /// <summary>Evaluates the formula classically, on the assignment whose bit k - 1 is variable k.</summary>
    public bool IsSatisfiedBy(BigInteger assignment) =>
        constraints.All(clause => clause.Any(literal => (assignment >> (Math.Abs(literal) - 1)).IsEven == literal < 0));

    internal static bool IsLiteral(int literal, int variables) => literal != 0 && literal >= -variables && literal <= variables;
}
