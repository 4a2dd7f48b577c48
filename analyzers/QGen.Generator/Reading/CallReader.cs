using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Model;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>Reads the quantum calls and the blocks that the variants rewrite.</summary>
internal sealed class CallReader(BodyReader reader, Project project, Body body, EffectMap effects, Rewrites rewrites)
{
    private const int MaxRepeatedDepth = 4;

    private static IOperation? FunctionOf(IArgumentOperation argument) =>
        (argument.Value as IDelegateCreationOperation)?.Target;

    private static SyntaxNode BodyOf(IOperation function) =>
        (function.Syntax as AnonymousFunctionExpressionSyntax)?.Body ?? function.Syntax;

    /// <summary>
    /// Whether the inverse of a call or a block can be written in its place: no gate hides in its arguments.
    /// </summary>
    public bool CanReverse(SyntaxNode invocation) => rewrites.Blocks.TryGetValue(invocation, out var block)
        ? !block.Arguments.Any(argument =>
            FunctionOf(argument) is null && effects.Of(argument.Value.Syntax).Any(Effect.Gates))
        : !effects.Of(invocation).Any(Effect.Hidden);

    public Step ReadInvocation(SyntaxNode invocation) =>
        rewrites.Blocks.TryGetValue(invocation, out var block)
            ? ReadBlock(block)
            : ReadCall((InvocationExpressionSyntax)invocation);

    private Step.Call ReadCall(InvocationExpressionSyntax syntax)
    {
        var rewritten = rewrites.Calls[syntax];
        var (call, target, timing, needsCasts, adjointMeasures) = rewritten;
        var method = call.TargetMethod;
        var written = (syntax.Expression as MemberAccessExpressionSyntax)?.Expression;

        // A controlled variant takes its controls first, and so is no extension method.
        var extended = method.IsExtensionMethod && written is not null
            && call.Arguments.Any(argument => written.Span.Contains(argument.Value.Syntax.Span));
        var receiver = written is not null && !extended
            ? reader.CodeOf(written, "", ".")
            : TextAt(syntax, method.IsStatic ? project.NameOf(method.ContainingType) + "." : "this.");
        var typeArguments = needsCasts && method.Arity > 0
            ? $"<{method.TypeArguments.Select(project.NameOf).Commas()}>"
            : (RewriteRules.NameOf(syntax.Expression) as GenericNameSyntax)?.TypeArgumentList.Flat() ?? "";
        EquatableArray<Argument> arguments =
        [
            .. extended ? [ArgumentOf("", written!, "", method.Parameters[0], rewritten)] : Array.Empty<Argument>(),
            .. syntax.ArgumentList.Arguments.Select((argument, index) =>
                ReadArgument(argument, method, extended ? index + 1 : index, rewritten)),
            .. rewrites.CallerInfo.Where(given => given.List == syntax.ArgumentList).Select(given => new Argument(
                SyntaxText.Identifier(given.Parameter.Name) + ": ",
                TextAt(syntax, given.Literal),
                given.Parameter.Name,
                project.NameOf(given.Parameter.Type))),
        ];
        return new(
            receiver, target.Stem.Name, typeArguments, target.Applied, target.Kind == CallKind.Gate, arguments, timing)
        {
            AdjointMeasures = adjointMeasures,
        };
    }

    private static Code TextAt(SyntaxNode place, string text) => new(place.Line(), [new Part.Text(text)]);

    private Argument ReadArgument(ArgumentSyntax argument, IMethodSymbol method, int position, RewrittenCall? call)
    {
        var label = argument.NameColon?.Name.Identifier;
        var parameter = method.Parameters.FirstOrDefault(parameter => parameter.Name == label?.ValueText)
            ?? method.Parameters[Math.Min(position, method.Parameters.Length - 1)];
        var passing = argument.RefKindKeyword.IsKind(SyntaxKind.None) ? "" : argument.RefKindKeyword.Text + " ";
        return ArgumentOf(label is { } name ? name.Text + ": " : "", argument.Expression, passing, parameter, call);
    }

    private Argument ArgumentOf(
        string label, ExpressionSyntax value, string passing, IParameterSymbol parameter, RewrittenCall? call) => new(
        label,
        call?.NeedsCasts == true
            ? reader.CodeOf(value, $"({project.NameOf(parameter.Type)})(", ")")
            : reader.CodeOf(value, passing),
        parameter.Name,
        call is null or { Timing: Timing.Now } ? "" : project.NameOf(parameter.Type));

    private Step ReadBlock(IInvocationOperation block)
    {
        var syntax = (InvocationExpressionSyntax)block.Syntax;
        var functions = block.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(FunctionOf)
            .OfType<IOperation>().ToList();
        var regions = functions.Select(ReadFunction).ToList();
        var values = syntax.ArgumentList.Arguments
            .Select((argument, index) => (Syntax: argument, Index: index))
            .Where(argument => !functions.Any(function => argument.Syntax.Span.Contains(function.Syntax.Span)))
            .Select(argument => ReadArgument(argument.Syntax, block.TargetMethod, argument.Index, call: null));
        return block.TargetMethod.Name switch
        {
            "Adjoint" => new Step.AdjointBlock(regions[0]),
            "Within" =>
                new Step.WithinBlock(syntax.Line(), regions[0], regions[1], CanRepeat(functions[0], functions[1])),
            var name =>
                new Step.ControlledBlock(syntax.Line(), [.. values], IsPattern: name != "Controlled", regions[0]),
        };
    }

    public Step.IfBlock ReadOutcomeBranch(IfStatementSyntax branch)
    {
        var (outcome, isOne) = rewrites.OutcomeBranches[branch];
        var (first, second) = (
            reader.ReadSequence(branch.Statement),
            branch.Else is { } other ? reader.ReadSequence(other.Statement) : reader.ReadSequence([]));
        return isOne ? new(reader.CodeOf(outcome), first, second) : new(reader.CodeOf(outcome), second, first);
    }

    private Region ReadFunction(IOperation function)
    {
        var syntax = function.Syntax;
        if (syntax is not AnonymousFunctionExpressionSyntax lambda)
        {
            return Called(reader.CodeOf(syntax, "", "();"));
        }

        return rewrites.Substitute?.Invoke(lambda) is null
            ? reader.ReadRegion(lambda.Body, returnsVoid: true, NeedsFrame(lambda))
            : Called(reader.CodeOf(lambda, "((global::System.Action)(", "))();"));

        static Region Called(Code call) =>
            new(new([call], IsPreludeQuantum: true, []), HidesGates: true, Returns: false, NeedsFrame: false);
    }

    // A lambda may reuse the names of outer variables and labels, and gives its stack back; a plain block does neither.
    private bool NeedsFrame(AnonymousFunctionExpressionSyntax lambda) =>
        lambda.Body.DescendantNodes().Any(
            node =>
                node is LabeledStatementSyntax or StackAllocArrayCreationExpressionSyntax
                    or ImplicitStackAllocArrayCreationExpressionSyntax)
        || Mistakes.DeclaredNames(lambda.Body).Select(name => name.ValueText).Distinct()
            .SelectMany(name => body.Root.SemanticModel!.LookupSymbols(lambda.Parent!.Parent!.SpanStart, name: name))
            .Any(outer => outer is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol or ITypeParameterSymbol
                or IMethodSymbol { MethodKind: MethodKind.LocalFunction });

    /// <summary>
    /// Whether the first part of a <c>Within</c> would do just the same after the second, and nothing else.
    /// </summary>
    private bool CanRepeat(IOperation compute, IOperation apply)
    {
        var (first, second) = (BodyOf(compute).Span, BodyOf(apply).Span);
        var reads = effects.In(first).Select(read => read.Symbol).OfType<ISymbol>();
        if (effects.Of(first).Any(Effect.Hidden | Effect.Assigns | Effect.Mutates | Effect.Once)
            || (effects.Of(second).Any(Effect.Mutates) && !IsIndependent()))
        {
            return false;
        }

        // Each level of repeated first parts doubles the code.
        if (compute.Syntax.DescendantNodes()
            .Any(node => rewrites.Blocks.TryGetValue(node, out var inner) && inner.TargetMethod.Name == "Within"
                && node.Ancestors().TakeWhile(outer => outer != compute.Syntax)
                    .Count(rewrites.Blocks.ContainsKey) >= MaxRepeatedDepth))
        {
            return false;
        }

        return effects.In(second).Where(write => write.SeenFrom(second).Any(Effect.Assigns)).All(write =>
            write.Symbol?.TypeOfVariable()?.IsImmutable() == true
            && !reads.Any(write.Symbol.Is));

        // Not even unknown code can change what it reads.
        bool IsIndependent() => !effects.Of(first).Any(Effect.Observes)
            && reads.All(read => body.VariableOf(read).Writes.Count == 0 && read.TypeOfVariable()?.IsTupleType != true);
    }
}
