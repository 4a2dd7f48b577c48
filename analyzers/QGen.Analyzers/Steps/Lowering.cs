using QGen.Analyzers.Code;
using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Turns a body into steps. Whatever it cannot follow becomes an <see cref="Effect.Escape"/> of the qubits involved.</summary>
internal sealed partial class Lowering
{
    // Unrolling and inlining stop here, so that the time stays proportional to the size of the body.
    private const int StepBudget = 2000;
    private const int MaxNesting = 150;

    private readonly bool followsState;
    private List<Step> output = [];
    private Context context;
    private int stepCount;
    private int nesting;

    private Lowering(Body body, bool followsState)
    {
        this.followsState = followsState;
        context = new(body, new());
    }

    /// <param name="body">The member's code.</param>
    /// <param name="followsState">Whether the steps must tell what becomes of the state, and not only which qubits meet in a gate.</param>
    public static Step[] Lower(Body body, bool followsState)
    {
        var lowering = new Lowering(body, followsState);
        lowering.BindInputs(body.Member as IMethodSymbol);
        lowering.Visit(body.Root);
        return [.. lowering.output];
    }

    private void Emit(Step step)
    {
        stepCount++;
        output.Add(step);
    }

    private void EmitAll(Step[] steps) => Array.ForEach(steps, Emit);

    private Apply Applied(Effect effect, Segment[] targets, SyntaxNode site) =>
        new(effect, context.Controls, targets, context.Site ?? site) { Locked = context.Locked };

    private void Escape(IEnumerable<Segment> qubits, SyntaxNode site)
    {
        Segment[] targets = [.. qubits];
        if (targets.Length + context.Controls.Length > 0)
        {
            Emit(Applied(Effect.Escape, targets, site));
        }
    }

    /// <summary>Gives the steps of <paramref name="lower"/> instead of emitting them.</summary>
    private Step[] Collect(Action lower, Context? inner = null)
    {
        var (outerOutput, outer) = (output, context);
        (output, context) = ([], inner ?? context);
        lower();
        Step[] steps = [.. output];
        (output, context) = (outerOutput, outer);
        return steps;
    }

    /// <summary>Where the code being lowered stands.</summary>
    /// <param name="Body">The member that it belongs to.</param>
    /// <param name="Frame">The function that a <c>return</c> leaves.</param>
    private sealed record Context(Body Body, Frame Frame)
    {
        public Segment[] Controls { get; init; } = [];

        public Segment[] Locked { get; init; } = [];

        /// <summary>Inside a callee, the call in the analysed body that leads there.</summary>
        public SyntaxNode? Site { get; init; }

        public IMethodSymbol[] Callees { get; init; } = [];

        public int LoopDepth { get; init; }

        /// <inheritdoc cref="QubitSource.Level"/>
        public int Level { get; init; }
    }

    private sealed class Frame
    {
        /// <summary>The allocations that a <c>return</c> releases next, in the order of their <c>using</c>.</summary>
        public List<QubitSource> Open { get; set; } = [];

        public bool ReturnsEarly { get; set; }
    }
}
