using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Generator.Planning;

/// <summary>
/// What it takes for a rewritten call to reach the variants of the very method that the user's call reached.
/// </summary>
internal enum Binding
{
    /// <summary>
    /// The overloads of each variant mirror those of the operation, so the same arguments pick the same one.
    /// </summary>
    AsWritten,

    /// <summary>Each argument must be cast to the type of its parameter, which no other overload can beat.</summary>
    ByCasts,

    /// <summary>Another overload may win whatever is written. The call stays as it is.</summary>
    None,
}

internal static class VariantBinding
{
    private const string Priority = "OverloadResolutionPriorityAttribute";

    private static readonly string[] Suffixes =
        [GeneratedNames.TracedSuffix, Functors.Adjoint.Suffix()
            + GeneratedNames.TracedSuffix, .. GeneratedNames.Variants.Select(variant => variant.Suffix())];

    public static Binding Of(IInvocationOperation call, CallTarget target)
    {
        if (target.Kind == CallKind.Gate)
        {
            return Binding.AsWritten;
        }

        var (stem, syntax) = (target.Stem, (InvocationExpressionSyntax)call.Syntax);
        var levels = LevelsOf(syntax.Expression, call.TargetMethod, call.Instance, call.SemanticModel!).ToList();
        var rivals = levels.SelectMany(level => Suffixes.SelectMany(suffix => level.GetMembers(stem.Name + suffix)))
            .Where(member => !member.IsGenerated() && !Mirrors(member, stem.Name)).ToList();
        var overloads = levels.SelectMany(level => level.GetMembers(stem.Name)).OfType<IMethodSymbol>().ToList();
        var hasOtherFunctors = target.Applied != Functors.None && overloads.Count > 1
            && overloads.Exists(other =>
                OperationInfo.Of(other) is { } overload && overload.Functors != target.Functors);
        var namesControls = target.Applied.Has(Functors.Controlled)
            && syntax.ArgumentList.Arguments is [{ NameColon: not null }, ..]
            && GeneratedNames.Variants.Any(variant => Variants.HandWritten(stem, variant) is not null);
        if (rivals.Count == 0 && !hasOtherFunctors && !namesControls)
        {
            return Binding.AsWritten;
        }

        var isExact = syntax.ArgumentList.Arguments.All(argument => argument.NameColon is null)
            && call.Arguments.All(argument => argument.ArgumentKind == ArgumentKind.Explicit
                && argument.Parameter!.RefKind == RefKind.None && argument.Parameter.Type.CanBeNamed())
            && call.TargetMethod.TypeArguments.All(type => type.CanBeNamed());

        // A member of a derived type, or one with a priority, wins over an exact match.
        var others = rivals.Concat(overloads).ToList();
        var bases = stem.ContainingType.AndBases().Select(level => level.OriginalDefinition).ToList();
        return isExact
            && others.TrueForAll(other =>
                !other.HasAttribute(Priority) && bases.Exists(other.ContainingType.OriginalDefinition.Is))
            ? Binding.ByCasts
            : Binding.None;
    }

    /// <summary>
    /// Whether the name with the hidden suffix finds nothing but hidden forms of what the name itself finds.
    /// </summary>
    public static bool CanTrace(SimpleNameSyntax name, IMethodSymbol method, IOperation? receiver, Body body)
    {
        var hidden = method.Name + GeneratedNames.TracedSuffix;
        var model = body.Root.SemanticModel!;
        var callee = name.Parent is MemberAccessExpressionSyntax access && access.Name == name
            ? access
            : (ExpressionSyntax)name;
        return LevelsOf(callee, method, receiver, model).SelectMany(level => level.GetMembers(hidden))
            .Concat(callee == name ? model.LookupSymbols(name.SpanStart, name: hidden) : [])
            .All(member => member.IsGenerated());
    }

    private static IEnumerable<ITypeSymbol> LevelsOf(
        ExpressionSyntax callee, IMethodSymbol method, IOperation? receiver, SemanticModel model)
    {
        var type = receiver?.Type
            ?? (callee is MemberAccessExpressionSyntax access && !method.IsExtensionMethod
                ? model.GetTypeInfo(access.Expression).Type
                : null)
            ?? method.ContainingType;
        var roots = type is ITypeParameterSymbol parameter ? [.. parameter.ConstraintTypes] : new[] { type };
        return roots.SelectMany(root =>
            root.TypeKind == TypeKind.Interface ? root.AllInterfaces.Prepend(root) : root.AndBases())
            .Append(method.ContainingType).Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);
    }

    /// <summary>
    /// Whether a member is a hand-written variant that takes its arguments just as its operation does.
    /// </summary>
    private static bool Mirrors(ISymbol member, string stem) =>
        member is IMethodSymbol method && Variants.OwnerOf(method.Canonical()) is var (owner, _)
        && owner.Method.Name == stem
        && !method.HasAttribute(Priority) && !owner.Method.HasAttribute(Priority)
        && owner.Method.Parameters.Reverse().Zip(method.Parameters.Reverse(), IsAlike).All(same => same);

    private static bool IsAlike(IParameterSymbol left, IParameterSymbol right) =>
        (left.Name, left.IsParams, left.HasExplicitDefaultValue) == (
            right.Name, right.IsParams, right.HasExplicitDefaultValue)
        && (!left.HasExplicitDefaultValue || Equals(left.ExplicitDefaultValue, right.ExplicitDefaultValue));
}
