using QGen.Generator.Text;

namespace QGen.Generator.Model;

/// <summary>
/// All that is needed to write an operation's file. It holds no symbol and no syntax, and compares by value.
/// </summary>
/// <param name="Surroundings">Where the members go.</param>
/// <param name="Signature">What they share.</param>
/// <param name="DefiningHalf">The declaration that a partial method lacks, if it does.</param>
/// <param name="Variants">The variants to write, the hidden forward one included.</param>
/// <param name="Builder">The circuit builder, if there is one.</param>
/// <param name="CountOnce">Whether a resource count may reuse the figures of an equal call.</param>
internal sealed record OperationModel(
    Surroundings Surroundings,
    Signature Signature,
    string? DefiningHalf,
    EquatableArray<Variant> Variants,
    Builder? Builder,
    bool CountOnce)
{
    /// <summary>The body, if the variants are made from it.</summary>
    public BodyModel? Body { get; init; }

    public LiftedForm? Lifted { get; init; }

    /// <summary>The full name of the containing type, by which a count tells operations of one name apart.</summary>
    public string Owner { get; init; } = "";
}

/// <summary>The parts of a declaration that differ among the generated members.</summary>
internal sealed record Heading(string Attributes, string Modifiers, string Constraints);

internal sealed record Builder(Heading Heading, bool IsStatic);

/// <summary>One generated method. With no functor it is the hidden forward variant.</summary>
internal sealed record Variant(Functors Functors, Heading Heading, Recipe Recipe);

/// <summary>How a variant gets its body.</summary>
internal abstract record Recipe
{
    /// <summary>Transform the operation's body by these functors.</summary>
    public sealed record Transform(Functors Functors) : Recipe;

    /// <summary>
    /// Call a hand-written variant, or with no functor the plain method, and add the <paramref name="Rest"/> at run
    /// time.
    /// </summary>
    public sealed record Call(Functors Callee, Functors Rest) : Recipe;

    /// <summary>
    /// Run a hand-written adjoint that measures where that is allowed, and else invert its operation.
    /// </summary>
    public sealed record Uncompute(string Operation) : Recipe;

    public sealed record Refuse(string Reason) : Recipe;
}
