using System.Globalization;
using System.Numerics;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>
/// An oracle cannot throw, so wherever C# could, no input may get there. This proves that, or refuses.
/// </summary>
internal sealed class Hazards(Flow flow, Prover prover, IMethodSymbol oracle)
{
    /// <summary>Whether some input that is here meets a condition, or null if that could not be decided.</summary>
    public bool? IsPossible(Bit condition) => Search(condition).IsPossible;

    /// <summary>Requires that no input that is here meets a condition.</summary>
    /// <param name="condition">Where C# would throw.</param>
    /// <param name="place">The code that would.</param>
    /// <param name="fault">What happens, as a clause.</param>
    /// <param name="remedy">What the user can do.</param>
    public void Exclude(Bit condition, IOperation place, string fault, string remedy)
    {
        var verdict = Search(condition);
        if (verdict.IsPossible != false)
        {
            var finding = verdict.IsPossible is null
                ? $"it could not be proved that there is no input for which {fault}"
                : $"{fault} for {Describe(verdict.Input)}";
            throw OracleRefusal.Unsupported(place, $"{finding}, and an oracle cannot throw. {remedy}");
        }

        if (condition.Constant == true)
        {
            throw new DeadPath();
        }
    }

    /// <summary>Requires that no input is here, and gives what abandons the path.</summary>
    public DeadPath ExcludeAll(IOperation place, string fault, string remedy)
    {
        Exclude(Bit.True, place, fault, remedy);
        return new();
    }

    private Verdict Search(Bit condition) =>
        condition.Constant == false ? new(false) : prover.Search([.. flow.Conditions, condition]);

    private string Describe(BigInteger input)
    {
        var widths = OracleSignature.WidthsOf(oracle);
        return string.Join(", ", oracle.Parameters.Select((parameter, i) =>
        {
            var value = (input >> widths.Take(i).Sum()) & ((BigInteger.One << widths[i]) - 1);
            return parameter.Type.SpecialType == SpecialType.System_Boolean
                ? $"{parameter.Name} = {(value.IsZero ? "false" : "true")}"
                : $"{parameter.Name} = {value.ToString(CultureInfo.InvariantCulture)}";
        }));
    }
}
