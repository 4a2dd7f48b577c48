using QGen.Generator.Text;

namespace QGen.Generator.Model;

/// <summary>A statement that can be written both forwards and backwards.</summary>
internal abstract record Step
{
    /// <summary>Applies no gate and changes no outer variable, so it may run ahead of the gates around it.</summary>
    public sealed record Classical(Code Code) : Step;

    /// <summary>A list of statements.</summary>
    /// <param name="Prelude">The first ones, which may do anything and can only run forwards.</param>
    /// <param name="IsPreludeQuantum">Whether those may apply gates, which then have to be noted.</param>
    /// <param name="Steps">The rest, which reverse in place.</param>
    public sealed record Sequence(
        EquatableArray<Code> Prelude, bool IsPreludeQuantum, EquatableArray<Step> Steps) : Step;

    /// <summary>A call of a gate, an operation or a variant of one.</summary>
    /// <param name="Receiver">What stands before the name, with its dot.</param>
    /// <param name="Name">The name of the plain gate or operation.</param>
    /// <param name="TypeArguments">As written.</param>
    /// <param name="Applied">The functors in the name that the user called.</param>
    /// <param name="IsGate">Whether the plain name is the forward variant, as no hidden one exists.</param>
    /// <param name="Arguments">In the order of evaluation.</param>
    /// <param name="Timing">When its arguments may be evaluated and used.</param>
    public sealed record Call(
        Code Receiver,
        string Name,
        string TypeArguments,
        Functors Applied,
        bool IsGate,
        EquatableArray<Argument> Arguments,
        Timing Timing) : Step
    {
        /// <summary>Whether its adjoint measures, and so is called through a hidden method.</summary>
        public bool AdjointMeasures { get; init; }
    }

    public sealed record If(Code Condition, Sequence Then, Sequence? Else) : Step;

    public sealed record Switch(Code Value, EquatableArray<(Code Labels, Sequence Body)> Sections) : Step;

    /// <summary>A <c>for</c> whose increments can be undone exactly.</summary>
    public sealed record CountedLoop(
        Code Declaration, Code Condition, EquatableArray<Increment> Increments, Sequence Body) : Step;

    /// <summary>
    /// A <c>foreach</c> over a register, or over a list whose length is the property <paramref name="Count"/>.
    /// </summary>
    public sealed record ForEach(Code Variable, Code Collection, string? Count, Sequence Body) : Step;

    /// <summary>Either form of <c>using</c>, over qubits that it allocates.</summary>
    public sealed record Using(Code Declaration, Sequence Body) : Step;

    /// <summary>An <c>if</c> on an outcome, in an operation that has no functor.</summary>
    public sealed record IfBlock(Code Outcome, Sequence One, Sequence Zero) : Step;

    public sealed record AdjointBlock(Region Body) : Step;

    /// <summary>A <c>Controlled</c> block, or with <paramref name="IsPattern"/> one on bits or an integer.</summary>
    public sealed record ControlledBlock(
        int Line, EquatableArray<Argument> Arguments, bool IsPattern, Region Body) : Step;

    /// <summary>
    /// A <c>Within</c>. If <paramref name="CanRepeat"/>, nothing can tell that its first part runs a second time,
    /// backwards.
    /// </summary>
    public sealed record WithinBlock(int Line, Region Compute, Region Apply, bool CanRepeat) : Step;
}

/// <param name="Label">The parameter's name and a colon, or empty.</param>
/// <param name="Value">The expression, with its <c>in</c> if it has one.</param>
/// <param name="Parameter">The name of the parameter.</param>
/// <param name="Type">
/// The type of a variable that could hold it; empty unless the <see cref="Timing"/> may call for one.
/// </param>
internal sealed record Argument(string Label, Code Value, string Parameter, string Type);

/// <summary><c>Variable += Amount</c>, or <c>-=</c>; with no amount, <c>++</c> or <c>--</c>.</summary>
internal sealed record Increment(string Variable, bool IsUp, Code? Amount);

internal enum Timing
{
    /// <summary>The arguments stay in the call, which is made at once.</summary>
    Now,

    /// <summary>
    /// The arguments may apply gates or declare variables, so they are evaluated ahead of any scope around the call.
    /// </summary>
    ArgumentsFirst,

    /// <summary>The arguments are immutable, so the call can wait once they are evaluated.</summary>
    Deferrable,
}
