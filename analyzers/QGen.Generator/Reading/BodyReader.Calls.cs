using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Analysis;
using QGen.Generator.Effects;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

// Quantum calls and blocks.
internal sealed partial class BodyReader
{
    private const int MaxRepeatedDepth = 4;

    private static IOperation? FunctionOf(IArgumentOperation argument) => (argument.Value as IDelegateCreationOperation)?.Target;

    private static SyntaxNode BodyOf(IOperation function) => (function.Syntax as AnonymousFunctionExpressionSyntax)?.Body ?? function.Syntax;

    /// <summary>Whether the inverse of a call or a block can be written in its place: no gate hides in its arguments.</summary>
    private bool CanReverse(SyntaxNode invocation) => rewrites.Blocks.TryGetValue(invocation, out var block)
        ? !block.Arguments.Any(argument => FunctionOf(argument) is null && effects.Of(argument.Value.Syntax).Any(Effect.Gates))
        : !effects.Of(invocation).Any(Effect.Hidden);

    private Step ReadInvocation(SyntaxNode invocation) =>
        rewrites.Blocks.TryGetValue(invocation, out var block) ? ReadBlock(block) : ReadCall((InvocationExpressionSyntax)invocation);

    private Step.Call ReadCall(InvocationExpressionSyntax syntax)
    {
        var (call, target, timing) = rewrites.Calls[syntax];
        var method = call.TargetMethod;
        var written = (syntax.Expression as MemberAccessExpressionSyntax)?.Expression;

        // A controlled variant takes its controls first, and so is no extension method.
        var extended = method.IsExtensionMethod && written is not null
            && call.Arguments.Any(argument => written.Span.Contains(argument.Value.Syntax.Span));
        var receiver = written is not null && !extended
            ? CodeOf(written, "", ".")
            : new(syntax.Line(), [new Part.Text(method.IsStatic ? project.NameOf(method.ContainingType) + "." : "this.")]);
        var arguments = syntax.ArgumentList.Arguments.Select(
            (argument, index) => ReadArgument(argument, method, extended ? index + 1 : index, timing));
        return new(
            receiver,
            target.Stem.Name,
            (RewriteRules.NameOf(syntax.Expression) as GenericNameSyntax)?.TypeArgumentList.Flat() ?? "",
            target.Applied,
            target.Kind == CallKind.Gate,
            [.. extended ? arguments.Prepend(ArgumentOf("", CodeOf(written!), method.Parameters[0], timing)) : arguments],
            timing);
    }

    private Argument ReadArgument(ArgumentSyntax argument, IMethodSymbol method, int position, Timing timing)
    {
        var label = argument.NameColon?.Name.Identifier;
        var parameter = method.Parameters.FirstOrDefault(parameter => parameter.Name == label?.ValueText)
            ?? method.Parameters[Math.Min(position, method.Parameters.Length - 1)];
        var value = CodeOf(argument.Expression, argument.RefKindKeyword.IsKind(SyntaxKind.None) ? "" : argument.RefKindKeyword.Text + " ");
        return ArgumentOf(label is { } name ? name.Text + ": " : "", value, parameter, timing);
    }

    private Argument ArgumentOf(string label, Code value, IParameterSymbol parameter, Timing timing) =>
        new(label, value, parameter.Name, timing == Timing.Now ? "" : project.NameOf(parameter.Type));

    private Step ReadBlock(IInvocationOperation block)
    {
        var syntax = (InvocationExpressionSyntax)block.Syntax;
        var functions = block.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(FunctionOf).OfType<IOperation>().ToList();
        var regions = functions.Select(ReadFunction).ToList();
        var values = syntax.ArgumentList.Arguments
            .Select((argument, index) => (Syntax: argument, Index: index))
            .Where(argument => !functions.Any(function => argument.Syntax.Span.Contains(function.Syntax.Span)))
            .Select(argument => ReadArgument(argument.Syntax, block.TargetMethod, argument.Index, Timing.Now));
        return block.TargetMethod.Name switch
        {
            "Adjoint" => new Step.AdjointBlock(regions[0]),
            "Within" => new Step.WithinBlock(syntax.Line(), regions[0], regions[1], CanRepeat(functions[0], functions[1])),
            var name => new Step.ControlledBlock(syntax.Line(), [.. values], IsPattern: name != "Controlled", regions[0]),
        };
    }

    private Step.IfBlock ReadOutcomeBranch(IfStatementSyntax branch)
    {
        var (outcome, isOne) = rewrites.OutcomeBranches[branch];
        var (first, second) = (ReadSequence(branch.Statement), branch.Else is { } other ? ReadSequence(other.Statement) : ReadSequence([]));
        return isOne ? new(CodeOf(outcome), first, second) : new(CodeOf(outcome), second, first);
    }

    private Region ReadFunction(IOperation function) => function.Syntax is AnonymousFunctionExpressionSyntax lambda
        ? ReadRegion(lambda.Body, returnsVoid: true, NeedsFrame(lambda))
        : new(new([CodeOf(function.Syntax, "", "();")], IsPreludeQuantum: true, []), HidesGates: true, Returns: false, NeedsFrame: false);

    // A lambda may reuse the names of outer variables and labels, and gives its stack back; a plain block does neither.
    private bool NeedsFrame(AnonymousFunctionExpressionSyntax lambda) =>
        lambda.Body.DescendantNodes().Any(
            node => node is LabeledStatementSyntax or StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax)
        || Mistakes.DeclaredNames(lambda.Body).Select(name => name.ValueText).Distinct()
            .SelectMany(name => model.LookupSymbols(lambda.Parent!.Parent!.SpanStart, name: name))
            .Any(outer => outer is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol or ITypeParameterSymbol
                or IMethodSymbol { MethodKind: MethodKind.LocalFunction });

    /// <summary>Whether the first part of a <c>Within</c> would do just the same after the second, and nothing else.</summary>
    private bool CanRepeat(IOperation compute, IOperation apply)
    {
        var (first, second) = (BodyOf(compute).Span, BodyOf(apply).Span);
        if (effects.Of(first).Any(Effect.Hidden | Effect.Assigns | Effect.Mutates | Effect.Once | Effect.Throws)
            || effects.Of(second).Any(Effect.Mutates))
        {
            return false;
        }

        // Each level of repeated first parts doubles the code.
        if (compute.Syntax.DescendantNodes().Any(node => rewrites.Blocks.TryGetValue(node, out var inner) && inner.TargetMethod.Name == "Within"
            && node.Ancestors().TakeWhile(outer => outer != compute.Syntax).Count(rewrites.Blocks.ContainsKey) >= MaxRepeatedDepth))
        {
            return false;
        }

        return effects.In(second).Where(write => write.SeenFrom(second).Any(Effect.Assigns)).All(write =>
            write.Symbol?.TypeOfVariable()?.IsImmutable() == true
            && !effects.In(first).Any(read => SymbolEqualityComparer.Default.Equals(read.Symbol, write.Symbol)));
    }
}
