using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>
/// Turns a body into steps. Whatever it cannot follow becomes an <see cref="GateAction.Escape"/> of the qubits
/// involved.
/// </summary>
internal sealed class StepBuilder
{
    public const int MaxNesting = 150;

    // Unrolling and inlining stop here, so that the time stays proportional to the size of the body.
    private const int StepBudget = 2000;

    private List<QubitStep> output = [];
    private int stepCount;

    private StepBuilder(Body body, bool followsState)
    {
        (FollowsState, Context) = (followsState, new(body, new()));
        (Values, Statements, Calls, Gates, Loops) = (new(this), new(this), new(this), new(this), new(this));
    }

    public bool FollowsState { get; }

    public Setting Context { get; private set; }

    public bool HasRoom => stepCount < StepBudget;

    public Values Values { get; }

    public StatementSteps Statements { get; }

    public CallSteps Calls { get; }

    public GateSteps Gates { get; }

    public LoopSteps Loops { get; }

    /// <param name="body">The member's code.</param>
    /// <param name="followsState">
    /// Whether the steps must tell what becomes of the state, and not only which qubits meet in a gate.
    /// </param>
    public static QubitStep[] Build(Body body, bool followsState)
    {
        var builder = new StepBuilder(body, followsState);
        builder.Values.BindInputs(body.Member as IMethodSymbol);
        builder.Statements.Visit(body.Root);
        return [.. builder.output];
    }

    public void Spend() => stepCount++;

    public void Emit(QubitStep step)
    {
        stepCount++;
        output.Add(step);
    }

    public void EmitAll(QubitStep[] steps) => Array.ForEach(steps, Emit);

    public Apply Applied(GateAction action, Segment[] targets, SyntaxNode site) =>
        new(action, Context.Controls, targets, Context.Site ?? site) { Locked = Context.Locked };

    public void Escape(IEnumerable<Segment> qubits, SyntaxNode site)
    {
        Segment[] targets = [.. qubits];
        if (targets.Length + Context.Controls.Length > 0)
        {
            Emit(Applied(GateAction.Escape, targets, site));
        }
    }

    /// <summary>Gives the steps of <paramref name="lower"/> instead of emitting them.</summary>
    public QubitStep[] Collect(Action lower, Setting? inner = null)
    {
        var (outerOutput, outer) = (output, Context);
        (output, Context) = ([], inner ?? Context);
        lower();
        QubitStep[] steps = [.. output];
        (output, Context) = (outerOutput, outer);
        return steps;
    }
}
