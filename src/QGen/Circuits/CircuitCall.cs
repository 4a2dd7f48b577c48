using QGen.Circuits;
using QGen.Drawing;

namespace QGen;

/// <summary>One call of an operation in a <see cref="Circuit"/>.</summary>
public sealed class CircuitCall
{
    private readonly CallInstruction box;

    private CircuitCall(CallInstruction box) => this.box = box;

    /// <summary>The operation's name, with no variant suffix.</summary>
    public string Name => box.Header.Name;

    /// <summary>Whether the call is of the operation's inverse.</summary>
    public bool IsAdjoint => box.Header.IsAdjoint;

    /// <summary>The number of controls on the call, those of enclosing calls included.</summary>
    public int ControlCount => box.Header.Controls.Count;

    /// <summary>The arguments, in the order of the parameters.</summary>
    public IReadOnlyList<CircuitArgument> Arguments => box.Header.Arguments;

    /// <summary>The calls that it makes itself, in order, and from both branches of its conditionals.</summary>
    public IReadOnlyList<CircuitCall> Calls => field ??= AllIn(box.Body);

    /// <summary>The gates in it, at any depth.</summary>
    public long Gates => box.Body.GateCount;

    /// <summary>Gives the name and the classical arguments, as drawings show them.</summary>
    public override string ToString() => Labels.Title(box.Header);

    internal static IReadOnlyList<CircuitCall> AllIn(Block block) =>
        [.. BoxesIn(block).Select(box => new CircuitCall(box))];

    private static IEnumerable<CallInstruction> BoxesIn(Block block) => block.SelectMany(each => each switch
    {
        CallInstruction call => [call],
        IfInstruction choice => BoxesIn(choice.Then).Concat(BoxesIn(choice.Otherwise)),
        WhileInstruction loop => BoxesIn(loop.Body),
        RepeatInstruction repeat => Enumerable.Repeat(repeat.Body, repeat.Count).SelectMany(BoxesIn),
        _ => [],
    });
}
