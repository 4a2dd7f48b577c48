using QGen.Circuits;
using QGen.Drawing;

namespace QGen;

/// <summary>One call of an operation in a <see cref="Circuit"/>.</summary>
public sealed class CircuitCall
{
    private readonly CallStep step;

    private CircuitCall(CallStep step) => this.step = step;

    /// <summary>The operation's name, with no variant suffix.</summary>
    public string Name => step.Header.Name;

    /// <summary>Whether the call is of the operation's inverse.</summary>
    public bool IsAdjoint => step.Header.IsAdjoint;

    /// <summary>The number of controls on the call, those of enclosing calls included.</summary>
    public int ControlCount => step.Header.Controls.Count;

    /// <summary>The arguments, in the order of the parameters.</summary>
    public IReadOnlyList<CircuitArgument> Arguments => CircuitArgument.AllOf(step.Header);

    /// <summary>The calls that it makes itself, in order, and from both branches of its conditionals.</summary>
    public IReadOnlyList<CircuitCall> Calls => field ??= AllIn(step.Body);

    /// <summary>The gates in it, at any depth.</summary>
    public long Gates => step.Body.Summary.Gates;

    /// <summary>Gives the name and the classical arguments, as drawings show them.</summary>
    public override string ToString() => Labels.Title(step.Header);

    internal static IReadOnlyList<CircuitCall> AllIn(Block block) => [.. StepsIn(block).Select(step => new CircuitCall(step))];

    private static IEnumerable<CallStep> StepsIn(Block block) => block.SelectMany(node => node.Step switch
    {
        CallStep call => [call],
        ConditionalStep choice => StepsIn(choice.Then).Concat(StepsIn(choice.Otherwise)),
        _ => [],
    });
}
