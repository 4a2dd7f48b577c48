using System.Collections.Immutable;

namespace QGen.CodeFixes;

/// <summary>
/// Turns an operation on one qubit that was given a register into code that applies it to each qubit.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class ApplyToEachFix : DocumentFix
{
    private const string ArgumentDoesNotConvert = "CS1503";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [ArgumentDoesNotConvert];

    private protected override Edit? Plan(Problem problem)
    {
        if (problem.Node.FirstAncestorOrSelf<ArgumentSyntax>()?.Parent?.Parent is not InvocationExpressionSyntax call)
        {
            return null;
        }

        var edits =
            from method in problem.Model.GetSymbolInfo(call).CandidateSymbols.OfType<IMethodSymbol>()
            let register = RegisterArgument(problem, call, method)
            where register is not null
            from edit in new Broadcast(problem, call, method, register).Edits()
            select edit with { Claim = edit.Claim ?? call.Span };
        return edits.FirstOrDefault(problem.IsMendedBy);
    }

    // The argument for the method's only qubit, if that is a register or an array of qubits.
    private static ArgumentSyntax? RegisterArgument(
        Problem problem, InvocationExpressionSyntax call, IMethodSymbol method)
    {
        if (method.Parameters.Where(parameter => Problem.IsQGen(parameter.Type, "Qubit")).ToList() is not [var qubit])
        {
            return null;
        }

        var argument = call.ArgumentList.Arguments.Where((given, position) => given.NameColon is { } named
            ? named.Name.Identifier.ValueText == qubit.Name
            : position == qubit.Ordinal).FirstOrDefault();
        var type = argument is null ? null : problem.Model.GetTypeInfo(argument.Expression).Type;
        var isMany = Problem.IsQGen(type, "Register")
            || Problem.IsQGen((type as IArrayTypeSymbol)?.ElementType, "Qubit")
            || argument?.Expression is CollectionExpressionSyntax;
        return isMany ? argument : null;
    }
}
