using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Declarations;
using QGen.Generator.Model;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>Turns one method with the attribute into the models of the files that are generated for it.</summary>
internal sealed class OperationReader(Project project, CancellationToken cancellation)
{
    private readonly Callees callees = project.NewCallees();

    /// <summary>The files whose bodies the models rest on. They rest on the declarations of all.</summary>
    public HashSet<SyntaxTree> Consulted => callees.Consulted;

    public EquatableArray<OperationModel> Read(MethodDeclarationSyntax syntax, SemanticModel model)
    {
        if (!project.MayBeOperation(syntax)
            || project.Index.ModelFor(syntax).GetDeclaredSymbol(syntax, cancellation) is not IMethodSymbol method
            || !DeclarationReader.CarriesAttribute(syntax, method))
        {
            return [];
        }

        ConsultHalvesOf(method);
        var operation = OperationInfo.Of(method) is { } found && DeclarationReader.CanGenerateBeside(found.Method)
            ? found
            : null;
        var body = operation is null ? null : TryReadBody(operation.Method, operation.Functors);
        var adjoint = operation is null ? null : callees.MeasuringAdjointOf(operation)?.Symbol;
        OperationModel?[] models =
        [
            DeclarationReader.Read(method, model, body, adjointMeasures: adjoint is not null),
            adjoint is null
                ? null
                : ReadMeasuringAdjoint(Variants.HandWritten(operation!.Method, Functors.Adjoint)!, method, model),
        ];
        return [.. models.OfType<OperationModel>()];
    }

    private OperationModel ReadMeasuringAdjoint(IMethodSymbol adjoint, IMethodSymbol operation, SemanticModel model)
    {
        ConsultHalvesOf(adjoint);
        return DeclarationReader.ReadMeasuringAdjoint(
            adjoint, operation.Name, model, TryReadBody(adjoint, Functors.None));
    }

    private void ConsultHalvesOf(IMethodSymbol method) => Consulted.UnionWith(
        new[] { method.Canonical(), method.Canonical().PartialImplementationPart }
            .SelectMany(half => half?.DeclaringSyntaxReferences ?? []).Select(declaration => declaration.SyntaxTree));

    private BodyModel? TryReadBody(IMethodSymbol method, Functors promised)
    {
        try
        {
            return ReadBody(method, promised);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Too deep, or too broken. An exception from here would take the variants of every other operation with it.
            return null;
        }
    }

    /// <summary>
    /// Null if a copy would not compile or not mean the same. The variants then go through the plain method.
    /// </summary>
    private BodyModel? ReadBody(IMethodSymbol declared, Functors promised)
    {
        cancellation.ThrowIfCancellationRequested();
        var method = declared.PartialImplementationPart ?? declared;
        var syntax = DeclarationReader.SyntaxOf(method);
        var identifiers = DeclarationReader.IdentifiersOf(syntax);
        if ((syntax.Body is null) == (syntax.ExpressionBody is null)
            || method.IsAsync
            || method.IsIterator
            || Mistakes.AreInSyntax(syntax)
            || FileIndex.Of(syntax.SyntaxTree).FileLocalNames.Overlaps(identifiers)
            || !method.Parameters.Select(parameter => parameter.Name)
                .SequenceEqual(declared.Parameters.Select(parameter => parameter.Name))
            || !method.TypeParameters.Select(parameter => parameter.Name)
                .SequenceEqual(declared.TypeParameters.Select(parameter => parameter.Name))
            || project.Index.Written(method) is not { Body: { HasErrors: false } body } main)
        {
            return null;
        }

        var model = project.Index.ModelFor(syntax);
        var functions = body.Functions.Prepend(main)
            .Select(function => (function, Summary: EffectAnalysis.Of(function))).ToList();
        functions.ForEach(one => Consulted.UnionWith(one.Summary.Files));
        if (Mistakes.AreInFlow(syntax, method, model, cancellation)
            || new RewritePlanner(body, promised, callees).Plan(functions.SelectMany(one =>
                one.Summary.Facts)) is not { } rewrites)
        {
            return null;
        }

        var effects =
            new EffectMap(functions.SelectMany(one => Occurrences.Of(one.function, one.Summary.Facts, rewrites)));
        var code = syntax.Body ?? (SyntaxNode)syntax.ExpressionBody!.Expression;
        if (promised == Functors.None)
        {
            OutcomeBranches.AddTo(rewrites, method, code, model, effects);
        }

        var isFinal = !Variants.IsOverridable(method);
        var reader = new BodyReader(project, body, effects, rewrites);
        var isLifted = OperationInfo.Of(declared) is { } operation && LiftedForms.Of(operation) is not null;
        return new(
            reader.ReadMethod(code, method.ReturnsVoid),
            [.. identifiers],
            CanDefer: !effects.Of(code).Any(Effect.Mutates),
            OutcomesSteerNothing: isFinal && new OutcomeFlow(effects, rewrites).SteersNothing(code),
            IsRepeatable: isFinal && functions[0].Summary.IsPure)
        {
            Lifted = !isLifted ? null : LiftContext.Lift(
                project, main, new(
                    functions.SelectMany(one => one.Summary.Facts)), reader, rewrites, promised != Functors.None),
        };
    }
}
