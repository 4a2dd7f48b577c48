using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QGen.Generator.Model;
using QGen.Generator.Text;
using static QGen.Generator.Text.SyntaxText;

namespace QGen.Generator.Declarations;

/// <summary>Reads the head of an operation's declaration.</summary>
/// <param name="syntax">The declaration; of a partial method with both halves, the defining one.</param>
/// <param name="method">Its symbol.</param>
internal sealed class SignatureReader(MethodDeclarationSyntax syntax, IMethodSymbol method)
{
    public Signature Read(string controls) => new(
        method.Name,
        syntax.Identifier.Line(),
        syntax.ReturnType.Flat(),
        TypeParameters(),
        [.. syntax.ParameterList.Parameters.Zip(method.Parameters, ReadParameter)],
        controls,
        [.. DocLines()]);

    /// <summary>
    /// The half that a lone implementing half needs. It has no attributes, since those of the two halves are merged.
    /// </summary>
    public string? DefiningHalf()
    {
        if (!syntax.Modifiers.Any(SyntaxKind.PartialKeyword) || method.IsPartialDefinition)
        {
            return null;
        }

        var modifiers =
            syntax.Modifiers.Where(token => token.Kind() is not (SyntaxKind.AsyncKeyword or SyntaxKind.ExternKeyword));
        var parameters = syntax.ParameterList.Parameters.Select(parameter => parameter.WithAttributeLists([]).Flat());
        var call = $"{syntax.Identifier.Text}{TypeParameters()}({parameters.Commas()})";
        return Words([.. modifiers.Select(token =>
            token.Text), syntax.ReturnType.Flat(), call, WrittenConstraints()]) + ";";
    }

    public Heading HeadingOf(Functors variant)
    {
        var overrides = OperationInfo.OverriddenBy(method) is { } overridden
            && overridden.Functors.Has(variant)
            && Obstacles.ToName(overridden.Method, variant) is null
            && !Obstacles.ToPlacement(overridden.Method).Any();
        var inheritance = overrides ? (method.IsSealed ? "sealed override" : "override")
            : method.IsStatic ? (Variants.IsOverridable(method) ? "virtual" : "")
            : method.ContainingType.TypeKind == TypeKind.Interface ? SealedInInterface()
            : Variants.IsOverridable(method) ? "virtual"
            : "";
        return HeadingWith(inheritance, overrides);
    }

    public Heading BuilderHeading() =>
        HeadingWith(
            method is { IsStatic: false, ContainingType.TypeKind: TypeKind.Interface } ? SealedInInterface() : "",
            overrides: false);

    private static Parameter ReadParameter(ParameterSyntax syntax, IParameterSymbol parameter)
    {
        var modifiers =
            syntax.Modifiers.Where(token => !token.IsKind(SyntaxKind.ThisKeyword)).Select(token => token.Text);
        var declaration = Words([.. modifiers, syntax.Type.Flat(), syntax.Identifier.Text]);
        var passing = parameter.RefKind switch
        {
            RefKind.None => "",
            RefKind.Ref => "ref",
            RefKind.Out => "out",
            _ => "in",
        };
        var attributes = syntax.AttributeLists.SelectMany(list => list.Attributes)
            .Select(attribute => new ParameterAttribute(
                $"[{attribute.Flat()}]",
                [.. attribute.DescendantTokens()
                    .Where(token => token.Kind() is SyntaxKind.IdentifierToken or SyntaxKind.StringLiteralToken)
                    .Select(token => token.ValueText)]));
        var isReceiver = syntax.Modifiers.Any(SyntaxKind.ThisKeyword);
        return new(
            parameter.Name,
            [.. attributes],
            declaration,
            syntax.Default.Flat(),
            passing,
            KindOf(parameter),
            isReceiver);
    }

    private static ParameterKind KindOf(IParameterSymbol parameter) => parameter.Type switch
    {
        _ when parameter.RefKind == RefKind.Out => ParameterKind.StackOnly,
        { IsRefLikeType: true } or IPointerTypeSymbol or IFunctionPointerTypeSymbol
            or ITypeParameterSymbol { AllowsRefLikeType: true } =>
            ParameterKind.StackOnly,
        var type when type.IsQubit() => ParameterKind.Qubit,
        var type when type.IsRegister() => ParameterKind.Register,
        var type => HoldsQubits(type) ? ParameterKind.QubitCollection : ParameterKind.Classical,
    };

    private static bool HoldsQubits(ITypeSymbol type) => type.IsQubit() || type.IsRegister() || type switch
    {
        IArrayTypeSymbol array => HoldsQubits(array.ElementType),
        INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named => named.TypeArguments.Any(HoldsQubits),
        _ => false,
    };

    private static string InheritedConstraints(ITypeParameterSymbol parameter)
    {
        string[] constraints =
        [
            .. parameter switch
            {
                { HasUnmanagedTypeConstraint: true } => ["unmanaged"],
                { HasValueTypeConstraint: true } => ["struct"],
                { HasReferenceTypeConstraint: true } => ["class"],
                _ => Array.Empty<string>(),
            },
            .. parameter.ConstraintTypes.Select(type => type.FullName()),
            .. parameter.HasConstructorConstraint ? ["new()"] : Array.Empty<string>(),
            .. parameter.AllowsRefLikeType ? ["allows ref struct"] : Array.Empty<string>(),
        ];
        return constraints.Length == 0 ? "" : $"where {Identifier(parameter.Name)} : {constraints.Commas()}";
    }

    // A class could otherwise implement the operation with one method, and its variants with those of another.
    private string SealedInInterface() => method.DeclaredAccessibility == Accessibility.Private ? "" : "sealed";

    private Heading HeadingWith(string inheritance, bool overrides)
    {
        var shared = syntax.AttributeLists.SelectMany(list => list.Attributes).Where(attribute =>
            attribute.Name.GetLastToken().ValueText is var name && (GeneratedNames.StemOf(name, "Attribute") ?? name)
                is "Obsolete" or "Experimental" or "OverloadResolutionPriority");
        var kept = syntax.Modifiers.Where(
            token =>
                token.Kind() is SyntaxKind.StaticKeyword or SyntaxKind.ReadOnlyKeyword or SyntaxKind.UnsafeKeyword);
        return new(
            Words(shared.Select(attribute => $"[{attribute.Flat()}]")),
            Words([SyntaxFacts.GetText(method.DeclaredAccessibility), .. kept.Select(token =>
                token.Text), inheritance]),
            method.IsOverride && !overrides
                ? Words(method.TypeParameters.Select(InheritedConstraints))
                : WrittenConstraints());
    }

    private string TypeParameters() =>
        syntax.TypeParameterList is { } list
            ? $"<{list.Parameters.Select(parameter => parameter.Identifier.Text).Commas()}>"
            : "";

    private string WrittenConstraints() => Words(syntax.ConstraintClauses.Select(clause => clause.Flat()));

    // Without a documentation file the compiler parses these as plain comments, so go by the text.
    private IEnumerable<string> DocLines() => syntax.GetLeadingTrivia()
        .Where(trivia =>
            trivia.Kind() is SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.SingleLineCommentTrivia)
        .SelectMany(trivia => trivia.ToFullString().Split('\r', '\n'))
        .Select(line => line.Trim())
        .Where(line =>
            line.StartsWith("///", StringComparison.Ordinal) && !line.StartsWith("////", StringComparison.Ordinal));
}
