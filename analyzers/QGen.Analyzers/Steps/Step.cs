using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>What a piece of code does to qubits, with its classical parts left out and its blocks written out.</summary>
internal abstract record Step
{
    /// <summary>The steps directly inside this one.</summary>
    public virtual IEnumerable<Step> Children => [];

    public static Step[] Invert(IEnumerable<Step> steps) => [.. steps.Reverse().Select(step => step.Inverse())];

    /// <summary>This step and all those inside it.</summary>
    public IEnumerable<Step> Flatten() => Children.SelectMany(child => child.Flatten()).Prepend(this);

    protected virtual Step Inverse() => this;
}

/// <summary>A gate, a measurement or a call that is not looked into.</summary>
/// <param name="Effect">What it does to its targets.</param>
/// <param name="Controls">Its own controls, after those of enclosing blocks.</param>
/// <param name="Targets">The other qubits that it is given.</param>
/// <param name="Site">The call in the analysed body that leads to it.</param>
internal sealed record Apply(Effect Effect, Segment[] Controls, Segment[] Targets, SyntaxNode Site) : Step
{
    /// <summary>Controls that an enclosing <c>Within</c> has lifted, and that must not be a target.</summary>
    public Segment[] Locked { get; init; } = [];

    public GateMatrix? Matrix { get; init; }

    public bool NeedsDistinctQubits { get; init; }

    public IEnumerable<Segment> Operands => Controls.Concat(Targets);

    protected override Step Inverse() => this with { Matrix = Matrix?.Inverse() };
}

internal sealed record Allocate(QubitSource Source, SyntaxNode Site) : Step
{
    protected override Step Inverse() => new Release(Source, Site);
}

/// <summary>A release, at a <c>Dispose</c> call, at a <c>return</c>, or at the end of the block or statement that holds a <c>using</c>.</summary>
internal sealed record Release(QubitSource Source, SyntaxNode Site) : Step
{
    protected override Step Inverse() => new Allocate(Source, Site);
}

/// <summary>A jump or a throw, which ends this path through the enclosing <see cref="Loop"/> or body.</summary>
internal sealed record Stop(bool Throws) : Step;

internal sealed record Branch(Step[] Then, Step[] Else) : Step
{
    public override IEnumerable<Step> Children => Then.Concat(Else);

    protected override Step Inverse() => new Branch(Invert(Then), Invert(Else));
}

/// <summary>Steps that run once for each value of <paramref name="Counter"/>; without one, any number of times, and perhaps in part.</summary>
internal sealed record Loop(Step[] Body, Unknown? Counter = null) : Step
{
    public override IEnumerable<Step> Children => Body;

    // A body that jumps has no mirror image. Only the qubits that it touches matter then, and those stay the same.
    protected override Step Inverse() => Flatten().Any(step => step is Stop) ? this : this with { Body = Invert(Body) };
}

/// <summary>The body of a callee, for the arguments of one call.</summary>
internal sealed record Inlined(Step[] Body) : Step
{
    public override IEnumerable<Step> Children => Body;

    protected override Step Inverse() => new Inlined(Invert(Body));
}

/// <summary>A lambda or local function that does not run here, and so is no child.</summary>
/// <param name="Body">Its steps.</param>
/// <param name="Captured">The sources of the enclosing code that it uses.</param>
internal sealed record Detached(Step[] Body, QubitSource[] Captured) : Step;
