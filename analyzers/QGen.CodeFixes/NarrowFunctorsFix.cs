using System.Collections.Immutable;

namespace QGen.CodeFixes;

/// <summary>Makes an operation promise only the functors that its body allows.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class NarrowFunctorsFix : DocumentFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        [RuleIds.Measurement, RuleIds.MissingFunctor, RuleIds.OutsideWrite, RuleIds.SourceOfChange, RuleIds.NoInverse, RuleIds.ValueWithFunctor];

    private protected override Edit? Plan(Problem problem)
    {
        var kept = problem.Property(RuleIds.KeptFunctorsProperty);
        var attribute = problem.Node.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.AttributeLists.SelectMany(list =>
            list.Attributes)
            .FirstOrDefault(candidate =>
                problem.Model.GetTypeInfo(candidate).Type?.ToDisplayString() == "QGen.OperationAttribute");
        if (attribute is null || (kept is null && problem.Diagnostic.Id != RuleIds.ValueWithFunctor))
        {
            return null;
        }

        // An operation that returns a value has no functor unless it names one.
        AttributeArgumentSyntax[] promise = kept is null
            ? []
            : [AttributeArgument(ParseExpression($"{problem.TypeName("Functors", attribute)}.{kept}"))];
        var settings = attribute.ArgumentList?.Arguments
            .Where(argument =>
                argument.NameEquals is { } name
                && (name.Name.Identifier.ValueText != "SelfAdjoint" || kept == "Adjoint")) ?? [];
        var arguments = string.Join(", ", promise.Concat(settings));
        var title = kept is null or "None" ? "Promise no functor" : $"Promise only Functors.{kept}";
        var list = arguments.Length == 0 ? null : ParseAttributeArgumentList($"({arguments})");
        return Edit.Replace(title, attribute, current =>
            current.WithArgumentList(list)) with
        { Claim = attribute.Span };
    }
}
