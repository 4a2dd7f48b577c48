using Microsoft.CodeAnalysis;
using QGen.Analysis;
using QGen.Generator.Effects;
using QGen.Generator.Model;

namespace QGen.Generator.Reading;

/// <summary>Turns a method with the attribute into its model.</summary>
internal static class OperationReader
{
    public static OperationModel? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not IMethodSymbol method || !CarriesAttribute(context.TargetNode, method))
        {
            return null;
        }

        var body = OperationInfo.Of(method) is { } operation && DeclarationReader.CanGenerateBeside(operation.Method)
            ? TryReadBody(operation, context.SemanticModel, cancellation)
            : null;
        return DeclarationReader.Read(method, context.SemanticModel, body);
    }

    /// <summary>True for one declaration only, even if both halves of a partial method have the attribute.</summary>
    public static bool CarriesAttribute(SyntaxNode declaration, IMethodSymbol method) =>
        method.Canonical().FindAttribute("OperationAttribute")?.ApplicationSyntaxReference is { } attribute
        && attribute.SyntaxTree == declaration.SyntaxTree
        && declaration.Span.Contains(attribute.Span);

    private static Body? TryReadBody(OperationInfo operation, SemanticModel known, CancellationToken cancellation)
    {
        try
        {
            return ReadBody(operation, known, cancellation);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Too deep, or too broken. An exception from here would take the variants of every other operation with it.
            return null;
        }
    }

    /// <summary>Null if a copy would not compile or not mean the same. The variants then go through the plain method.</summary>
    private static Body? ReadBody(OperationInfo operation, SemanticModel known, CancellationToken cancellation)
    {
        var method = operation.Method.PartialImplementationPart ?? operation.Method;
        var syntax = DeclarationReader.SyntaxOf(method);
        var identifiers = DeclarationReader.IdentifiersOf(syntax).ToList();
        if ((syntax.Body is null) == (syntax.ExpressionBody is null)
            || method.IsAsync
            || method.IsIterator
            || Mistakes.AreInSyntax(syntax)
            || FileIndex.Of(syntax.SyntaxTree).FileLocalNames.Overlaps(identifiers)
            || !method.Parameters.Select(parameter => parameter.Name)
                .SequenceEqual(operation.Method.Parameters.Select(parameter => parameter.Name))
            || !method.TypeParameters.Select(parameter => parameter.Name)
                .SequenceEqual(operation.Method.TypeParameters.Select(parameter => parameter.Name)))
        {
            return null;
        }

        var project = Project.Of(known.Compilation);
        var model = project.ModelFor(syntax, known, identifiers);
        if (model.GetOperation(syntax, cancellation) is not { } bound)
        {
            return null;
        }

        var collector = EffectCollector.ForOperation(project, operation.Functors, cancellation);
        var effects = collector.Collect(bound);
        if (collector.HasErrors || collector.HasStatefulOperationValue || Mistakes.AreInFlow(syntax, method, model, cancellation))
        {
            return null;
        }

        var body = syntax.Body ?? (SyntaxNode)syntax.ExpressionBody!.Expression;
        if (operation.Functors == Functors.None)
        {
            OutcomeBranches.AddTo(collector.Rewrites, method, body, model, effects);
        }

        return new(
            new BodyReader(project, model, effects, collector.Rewrites).ReadMethod(body, method.ReturnsVoid),
            [.. identifiers],
            CanDefer: !effects.Of(body).Any(Effect.Mutates),
            OutcomesSteerNothing: !Variants.IsOverridable(method) && new OutcomeFlow(effects, collector.Rewrites).SteersNothing(body));
    }
}
