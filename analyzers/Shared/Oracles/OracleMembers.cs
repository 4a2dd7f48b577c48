using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Analysis;

namespace QGen.Oracles;

/// <summary>The members that are generated beside an <c>[Oracle]</c> method, by the suffixes to its name.</summary>
internal static class OracleMembers
{
    public const string Flip = "Oracle";
    public const string Phase = "PhaseOracle";
    public const string InputWidth = "InputWidth";
    public const string Arguments = "Arguments";
    public const string Gates = "OracleGates";

    private static readonly string[] Suffixes =
    [
        InputWidth,
        Arguments,
        Gates,
        .. from operation in new[] { Flip, Phase }
           from suffix in GeneratedNames.Variants.Select(variant => variant.Suffix())
               .Concat(["", GeneratedNames.TracedSuffix, GeneratedNames.CircuitSuffix])
           select operation + suffix,
    ];

    /// <summary>Refuses a method beside which the members cannot stand.</summary>
    public static void RequireRoom(IMethodSymbol method, SyntaxNode syntax)
    {
        var type = method.ContainingType;
        var closed = syntax.Ancestors().OfType<TypeDeclarationSyntax>()
            .FirstOrDefault(container =>
                !container.Modifiers.Any(SyntaxKind.PartialKeyword) || container.Modifiers.Any(SyntaxKind.FileKeyword));
        var taken = Suffixes.Select(suffix => method.Name + suffix)
            .FirstOrDefault(name => name == type.Name || type.GetMembers(name).Any(member => !member.IsGenerated()));
        var problem = method switch
        {
            _ when closed is not null =>
                $"its type '{closed.Identifier.Text}' cannot take generated members. Declare it partial, and not file-local",
            _ when taken is not null =>
                $"the name '{taken}', which is generated for it, is already in use. Rename one of them",
            _ when OraclesNamed(type, method.Name) > 1 =>
                "another [Oracle] has the same name, and their generated members would clash. Rename one of them",
            _ when OraclesNamed(type, method.Name + "Phase") > 0 =>
                $"the [Oracle] '{method.Name}Phase' also generates '{method.Name}{Phase}'. Rename one of them",
            _ => null,
        };
        if (problem is not null)
        {
            throw new OracleRefusal(OracleFault.Declaration, location: null, problem);
        }
    }

    private static int OraclesNamed(INamedTypeSymbol type, string name) =>
        type.GetMembers(name).OfType<IMethodSymbol>().Count(OracleSignature.IsOracle);
}
