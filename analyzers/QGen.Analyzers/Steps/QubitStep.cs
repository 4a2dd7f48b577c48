using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>
/// What a piece of code does to qubits, with its classical parts left out and its blocks written out.
/// </summary>
internal abstract record QubitStep
{
    /// <summary>The steps directly inside this one.</summary>
    public virtual IEnumerable<QubitStep> Children => [];

    public static QubitStep[] Invert(IEnumerable<QubitStep> steps) =>
        [.. steps.Reverse().Select(step => step.Inverse())];

    /// <summary>This step and all those inside it.</summary>
    public IEnumerable<QubitStep> Flatten() => Children.SelectMany(child => child.Flatten()).Prepend(this);

    protected virtual QubitStep Inverse() => this;
}

/// <summary>A gate, a measurement or a call that is not looked into.</summary>
/// <param name="Action">What it does to its targets.</param>
/// <param name="Controls">Its own controls, after those of enclosing blocks.</param>
/// <param name="Targets">The other qubits that it is given.</param>
/// <param name="Site">The call in the analysed body that leads to it.</param>
internal sealed record Apply(GateAction Action, Segment[] Controls, Segment[] Targets, SyntaxNode Site) : QubitStep
{
    /// <summary>Controls that an enclosing <c>Within</c> has lifted, and that must not be a target.</summary>
    public Segment[] Locked { get; init; } = [];

    public GateMatrix? Matrix { get; init; }

    public Distinctness Distinctness { get; init; }

    public IEnumerable<Segment> Operands => Controls.Concat(Targets);

    // A variant puts a unitary in the place of an adjoint that measures.
    protected override QubitStep Inverse() =>
        Action is GateAction.Measure or GateAction.Reset
            ? this with { Action = GateAction.Escape }
            : this with { Matrix = Matrix?.Inverse() };
}

/// <summary>Whether a step's qubits have to differ from each other.</summary>
internal enum Distinctness
{
    Free,

    /// <summary>Most callees fail if they do not, but this one cannot be seen.</summary>
    Expected,
    Required,
}

internal sealed record Allocate(QubitSource Source, SyntaxNode Site) : QubitStep
{
    protected override QubitStep Inverse() => new Release(Source, Site);
}

/// <summary>
/// A release, at a <c>Dispose</c> call, at a <c>return</c>, or at the end of the block or statement that holds a
/// <c>using</c>.
/// </summary>
internal sealed record Release(QubitSource Source, SyntaxNode Site) : QubitStep
{
    protected override QubitStep Inverse() => new Allocate(Source, Site);
}

/// <summary>A jump or a throw, which ends this path through the enclosing <see cref="Loop"/> or body.</summary>
internal sealed record Stop(bool Throws) : QubitStep;

internal sealed record Branch(QubitStep[] Then, QubitStep[] Else) : QubitStep
{
    public override IEnumerable<QubitStep> Children => Then.Concat(Else);

    protected override QubitStep Inverse() => new Branch(Invert(Then), Invert(Else));
}

/// <summary>
/// Steps that run once for each value of <paramref name="Counter"/>; without one, any number of times, and perhaps in
/// part.
/// </summary>
internal sealed record Loop(QubitStep[] Body, Unknown? Counter = null) : QubitStep
{
    public override IEnumerable<QubitStep> Children => Body;

    // A body that jumps has no mirror image. Only the qubits that it touches matter then, and those stay the same.
    protected override QubitStep Inverse() =>
        Flatten().Any(step => step is Stop) ? this : this with { Body = Invert(Body) };
}

/// <summary>The body of a callee, for the arguments of one call.</summary>
internal sealed record Inlined(QubitStep[] Body) : QubitStep
{
    public override IEnumerable<QubitStep> Children => Body;

    protected override QubitStep Inverse() => new Inlined(Invert(Body));
}

/// <summary>A lambda or local function that does not run here, and so is no child.</summary>
/// <param name="Body">Its steps.</param>
/// <param name="Captured">The sources of the enclosing code that it uses.</param>
internal sealed record Detached(QubitStep[] Body, QubitSource[] Captured) : QubitStep;
