using System.Collections.Immutable;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace QGen.Analyzers;

/// <summary>The rules and their wording. Each message names what is wrong, the rule, and the way out.</summary>
internal static class Rules
{
    /// <summary>The page with a section for each rule, relative to the root of the package.</summary>
    public const string HelpPage = "docs/diagnostics.md";

    /// <summary>The way out for a change that the analysis cannot tell from a harmless one.</summary>
    public const string Vouching = "; if a helper does this and no gate depends on it, mark the helper [Pure]";

    private const string Reversibility = "QGen.Reversibility";
    private const string Lifetime = "QGen.Lifetime";
    private const string Declarations = "QGen.Declarations";

    public static readonly DiagnosticDescriptor Measurement = new(
        RuleIds.Measurement,
        "Reversible code measures",
        "{0}, which cannot be undone, and {1} must be reversible; move it outside{2}",
        Reversibility, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.Measurement));

    public static readonly DiagnosticDescriptor MissingFunctor = new(
        RuleIds.MissingFunctor,
        "A called operation lacks a needed functor",
        "{0}, which {1} needs; add the functor there, or move the call outside{2}",
        Reversibility, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.MissingFunctor));

    public static readonly DiagnosticDescriptor OutsideWrite = new(
        RuleIds.OutsideWrite,
        "Reversible code changes outside state",
        "{0}, which no inverse restores, and {1} must be reversible; work on a local copy, or move it outside{2}",
        Reversibility, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.OutsideWrite));

    public static readonly DiagnosticDescriptor SourceOfChange = new(
        RuleIds.SourceOfChange,
        "Reversible code reads a source of change",
        "{0}, so an inverse would see another value, and {1} must be reversible; get the value outside and pass it in{2}",
        Reversibility, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.SourceOfChange));

    public static readonly DiagnosticDescriptor NoInverse = new(
        RuleIds.NoInverse,
        "A construct has no inverse",
        "{0} must be reversible, but {1}{2}",
        Reversibility, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.NoInverse));

    public static readonly DiagnosticDescriptor WithinVariable = new(
        RuleIds.WithinVariable,
        "An apply block reassigns a variable that its Within read",
        "'{0}' is read by the first part of this Within, which is undone with the old value, so 'apply' must not change it; use a new variable",
        Reversibility, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.WithinVariable));

    public static readonly DiagnosticDescriptor WriteInIf = new(
        RuleIds.WriteInIf,
        "An If block changes classical state",
        "{0} in an If block, whose parts a circuit or a count runs whatever the outcome; use C#'s 'if' for that",
        Reversibility, Warning, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.WriteInIf));

    public static readonly DiagnosticDescriptor NotReleased = new(
        RuleIds.NotReleased,
        "Qubits are not released",
        "'{0}' is {1}; every allocation needs a release, so hold it in a 'using' variable",
        Lifetime, Warning, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.NotReleased));

    public static readonly DiagnosticDescriptor ReleasedTwice = new(
        RuleIds.ReleasedTwice,
        "Qubits are released twice",
        "'{0}' is also released {1}; an allocation is released once, so remove one release",
        Lifetime, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.ReleasedTwice));

    public static readonly DiagnosticDescriptor NotOwner = new(
        RuleIds.NotOwner,
        "Qubits are released by code that does not own them",
        "'{0}' is {1}, and only the code that allocates qubits may release them; release the value that Allocate or Borrow returned, where it was allocated",
        Lifetime, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.NotOwner));

    public static readonly DiagnosticDescriptor UsedAfterRelease = new(
        RuleIds.UsedAfterRelease,
        "Qubits are used after their release",
        "'{0}' is used after its release {1}; a released qubit is gone, so release it after its last use",
        Lifetime, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.UsedAfterRelease));

    public static readonly DiagnosticDescriptor Escapes = new(
        RuleIds.Escapes,
        "Qubits escape their using",
        "'{0}' is {1}, but its 'using' releases it when the scope ends; finish with it inside the scope, or allocate it in the caller",
        Lifetime, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.Escapes));

    public static readonly DiagnosticDescriptor QubitTwice = new(
        RuleIds.QubitTwice,
        "A call gets one qubit twice",
        "'{0}' gets one qubit twice, through {1}; the qubits of a gate must be distinct, so pass another one",
        Lifetime, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.QubitTwice));

    public static readonly DiagnosticDescriptor ControlAndTarget = new(
        RuleIds.ControlAndTarget,
        "A qubit is both control and target",
        "'{0}' has one qubit as both control and target, through {1}; a gate must leave its controls alone, so take the target out of the controls",
        Lifetime, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.ControlAndTarget));

    public static readonly DiagnosticDescriptor DirtyRelease = new(
        RuleIds.DirtyRelease,
        "A qubit is released dirty",
        "'{0}' is {1} when it is released on line {2}; {3}",
        Lifetime, Warning, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.DirtyRelease));

    public static readonly DiagnosticDescriptor NotPartial = new(
        RuleIds.NotPartial,
        "A type that holds an operation is not partial",
        "'{0}' is an operation, but {1}",
        Declarations, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.NotPartial));

    public static readonly DiagnosticDescriptor ValueWithFunctor = new(
        RuleIds.ValueWithFunctor,
        "An operation that returns a value promises a functor",
        "'{0}' returns a value, and only a void operation can have an adjoint or a controlled form; return void, or promise no functor",
        Declarations, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.ValueWithFunctor));

    public static readonly DiagnosticDescriptor VariantSignature = new(
        RuleIds.VariantSignature,
        "A hand-written variant has the wrong signature",
        "A hand-written variant of '{0}' cannot replace the generated one: {1}",
        Declarations, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.VariantSignature));

    public static readonly DiagnosticDescriptor NameClash = new(
        RuleIds.NameClash,
        "A member takes a generated name",
        "Not all members can be generated for '{0}': {1}",
        Declarations, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.NameClash));

    public static readonly DiagnosticDescriptor Placement = new(
        RuleIds.Placement,
        "An operation stands where no variant can be added",
        "'{0}' cannot be an operation: {1}",
        Declarations, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.Placement));

    public static readonly DiagnosticDescriptor Override = new(
        RuleIds.Override,
        "An override drops the functors of an operation",
        "An override needs variants of its own: {0}",
        Declarations, Error, isEnabledByDefault: true, helpLinkUri: HelpFor(RuleIds.Override));

    /// <summary>
    /// An error is a proof. Code that is wrong for some arguments only gets the same rule as a warning.
    /// </summary>
    public static Diagnostic Create(
        DiagnosticDescriptor rule,
        bool isCertain,
        Location location,
        ImmutableDictionary<string, string?>? properties,
        params object[] words) =>
        Diagnostic.Create(
            rule, location, isCertain ? rule.DefaultSeverity : Warning, additionalLocations: null, properties, words);

    private static string HelpFor(string id) => $"{HelpPage}#{id.ToLowerInvariant()}";
}
