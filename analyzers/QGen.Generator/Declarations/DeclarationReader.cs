using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Declarations;

/// <summary>Decides which members stand beside an operation, without binding its body.</summary>
internal static class DeclarationReader
{
    private static readonly ConditionalWeakTable<SyntaxNode, string[]> Identifiers = new();

    /// <summary>Null where nothing can be generated.</summary>
    /// <param name="declared">A method with the attribute.</param>
    /// <param name="model">The model of the tree that declares it.</param>
    /// <param name="body">Its body, if variants can be made from that.</param>
    /// <param name="adjointMeasures">Whether its hand-written adjoint measures, and so cannot be controlled.</param>
    public static OperationModel? Read(
        IMethodSymbol declared, SemanticModel model, BodyModel? body, bool adjointMeasures = false)
    {
        var method = declared.Canonical();
        if (!CanGenerateBeside(method))
        {
            return null;
        }

        var syntax = SyntaxOf(method);
        var implementation = SyntaxOf(method.PartialImplementationPart ?? method);
        var reader = new SignatureReader(syntax, method);
        var controls = new NameSupply(IdentifiersOf(implementation)
            .Concat(method.Parameters.Select(parameter => parameter.Name)))
            .Fresh("controls");
        var signature = reader.Read(controls);
        var surroundings = SurroundingsOf(implementation);
        var owner = method.ContainingType.ToDisplayString();
        if (implementation.Parent != syntax.Parent && SurroundingsOf(syntax) is var defining
            && !defining.Levels.Equals(surroundings.Levels))
        {
            // No one file can bind both the head and the body as their own files do.
            (surroundings, body) = (defining, null);
        }

        if (OperationInfo.Of(method) is not { } operation)
        {
            // A hand-written variant with the attribute needs no more than its defining half.
            return new(
                surroundings,
                signature,
                reader.DefiningHalf(),
                [],
                Builder: null,
                CountOnce: false)
            { Body = body, Owner = owner };
        }

        var variants = VariantsOf(operation)
            .Select(variant =>
                new Variant(variant, reader.HeadingOf(variant), RecipeOf(operation, variant, body, adjointMeasures)));
        var builder = BuilderRules.CanHaveBuilder(operation, signature)
            ? new Builder(reader.BuilderHeading(), method.IsStatic)
            : null;

        // Equal calls are told by their arguments, which show neither a receiver, nor type arguments, nor a span.
        var countOnce = operation.CountOnce
            && method is { ReturnsVoid: true, IsStatic: true, Arity: 0, ContainingType.IsGenericType: false }
            && signature.Parameters.All(parameter => parameter.Kind != ParameterKind.StackOnly);
        return new(
            surroundings,
            signature,
            reader.DefiningHalf(),
            [.. variants],
            builder,
            countOnce)
        {
            Body = body,
            Owner = owner,
            Lifted = LiftedForms.Of(operation) is { } lifted
                ? LiftedForms.Read(method, lifted, reader.BuilderHeading(), operation.Functors != Functors.None)
                : null,
        };

        Surroundings SurroundingsOf(MethodDeclarationSyntax half) =>
            SurroundingsReader.Of(
                half,
                method,
                half.SyntaxTree == model.SyntaxTree ? model : model.Compilation.GetSemanticModel(half.SyntaxTree));
    }

    /// <summary>The hidden method beside a hand-written adjoint that measures.</summary>
    public static OperationModel ReadMeasuringAdjoint(
        IMethodSymbol adjoint, string operation, SemanticModel model, BodyModel? body)
    {
        var bare = Read(adjoint, model, body)!;
        var heading = new SignatureReader(SyntaxOf(adjoint), adjoint).HeadingOf(Functors.None);
        return bare with
        {
            Surroundings =
                bare.Surroundings with { HintName = $"{bare.Surroundings.HintName}.{GeneratedNames.TracedSuffix}" },
            DefiningHalf = null,
            Variants = [new(Functors.None, heading, new Recipe.Uncompute(operation))],
        };
    }

    /// <summary>True for one declaration only, even if both halves of a partial method have the attribute.</summary>
    public static bool CarriesAttribute(SyntaxNode declaration, IMethodSymbol method) =>
        method.Canonical().FindAttribute("OperationAttribute")?.ApplicationSyntaxReference is { } attribute
        && attribute.SyntaxTree == declaration.SyntaxTree
        && declaration.Span.Contains(attribute.Span);

    /// <summary>Whether generated code can rely on every variant that the operation promises.</summary>
    public static bool HasAllVariants(OperationInfo operation) => !IsStaticVirtual(operation.Method)
        && (operation.Method.DeclaringSyntaxReferences.IsEmpty
            ? Variants.Find(operation.Method, Functors.None) is not null && GeneratedNames.Variants.All(
                variant => !operation.Functors.Has(variant) || Variants.Find(operation.Method, variant) is not null)
            : CanGenerateBeside(operation.Method) && !Obstacles.ToNames(operation).Any());

    public static MethodDeclarationSyntax SyntaxOf(IMethodSymbol method) =>
        (MethodDeclarationSyntax)method.DeclaringSyntaxReferences[0].GetSyntax();

    /// <summary>The distinct names in a node. Several steps ask for those of one method.</summary>
    public static string[] IdentifiersOf(SyntaxNode node) => Identifiers.GetValue(node, static key =>
        [.. key.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken))
            .Select(token => token.ValueText).Distinct()]);

    /// <summary>
    /// False also for a faulty head or a second declaration of one signature, which the compiler is to report once.
    /// </summary>
    public static bool CanGenerateBeside(IMethodSymbol method) =>
        !Obstacles.ToPlacement(method).Any()
        && !Mistakes.AreInHead(SyntaxOf(method), method)
        && !method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>()
            .TakeWhile(earlier => !SymbolEqualityComparer.Default.Equals(earlier, method))
            .Any(earlier =>
                Variants.HasParametersOf(earlier, method, Functors.None)
                || SurroundingsReader.HintNameOf(earlier) == SurroundingsReader.HintNameOf(method));

    // An interface cannot reach a static method of the type that implements it, so callers go through the plain one.
    private static bool IsStaticVirtual(IMethodSymbol method) => method.IsStatic && Variants.IsOverridable(method);

    private static IEnumerable<Functors> VariantsOf(OperationInfo operation) =>
        new[] { Functors.Adjoint, Functors.Controlled, Functors.All, Functors.None }.Where(variant =>
            operation.Functors.Has(variant)
            && Obstacles.ToName(operation.Method, variant) is null
            && Variants.Find(operation.Method, variant)?.IsGenerated() != false);

    private static Recipe RecipeOf(OperationInfo operation, Functors variant, BodyModel? body, bool adjointMeasures)
    {
        var method = operation.Method;
        if (IsStaticVirtual(method))
        {
            return new Recipe.Refuse(
                $"the type that implements '{method.Name}' has not marked it [Operation]; mark it, or use a block");
        }

        if (variant != Functors.None && Obstacles.ToReversal(operation).FirstOrDefault() is { } obstacle)
        {
            return new Recipe.Refuse(obstacle.Reason);
        }

        // Whatever implements an abstract operation may have no variants of its own, so these go through the plain
        // method.
        if (method.IsAbstract
            || (method.ContainingType.TypeKind == TypeKind.Interface && Variants.IsOverridable(method)))
        {
            return new Recipe.Call(Functors.None, variant);
        }

        // A virtual call would leave this body when an override reaches a variant through base.
        var needed = operation.IsSelfAdjoint ? variant & ~Functors.Adjoint : variant;
        if (Variants.IsOverridable(method))
        {
            return body is not null ? new Recipe.Transform(needed)
                : variant == Functors.None && (method.IsAsync || method.IsIterator) ? new Recipe.Call(variant, variant)
                : new Recipe.Refuse("it is virtual, and its body uses something that no other file can see");
        }

        foreach (var callee in adjointMeasures
            ? [Functors.Controlled]
            : new[] { Functors.Adjoint, Functors.Controlled })
        {
            if (variant == Functors.All && needed.Has(callee) && Variants.HandWritten(method, callee) is not null)
            {
                return new Recipe.Call(callee, needed & ~callee);
            }
        }

        return body is not null ? new Recipe.Transform(needed) : new Recipe.Call(Functors.None, needed);
    }
}
