using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Model;

namespace QGen.Generator.Planning;

/// <summary>A call that becomes one of a variant.</summary>
/// <param name="Call">The call as written.</param>
/// <param name="Target">Its callee.</param>
/// <param name="Timing">When its arguments may be evaluated and used.</param>
/// <param name="NeedsCasts">Whether another overload could take its arguments as they are.</param>
/// <param name="AdjointMeasures">Whether the callee has a hand-written adjoint that measures.</param>
internal sealed record RewrittenCall(
    IInvocationOperation Call, CallTarget Target, Timing Timing, bool NeedsCasts, bool AdjointMeasures);

/// <summary>The places in one body at which the variants differ from the user's text.</summary>
internal sealed class Rewrites
{
    /// <summary>The invocations that become calls of variants.</summary>
    public Dictionary<SyntaxNode, RewrittenCall> Calls { get; } = [];

    /// <summary>The invocations of blocks that become plain statements.</summary>
    public Dictionary<SyntaxNode, IInvocationOperation> Blocks { get; } = [];

    /// <summary>
    /// The <c>using</c> statements and declarations that hold nothing but new qubits, and their allocations.
    /// </summary>
    public HashSet<SyntaxNode> Allocations { get; } = [];

    /// <summary>The positions of the names that get the suffix of the hidden forward variant.</summary>
    public HashSet<int> Traced { get; } = [];

    /// <summary>
    /// The arguments to add to a list, since the compiler would describe the variant and not the user's method.
    /// </summary>
    public List<(BaseArgumentListSyntax List, IParameterSymbol Parameter, string Literal)> CallerInfo { get; } = [];

    /// <summary>
    /// The <c>if</c> statements on an outcome that become <c>If</c> blocks, and whether their first branch is for One.
    /// </summary>
    public Dictionary<SyntaxNode, (SyntaxNode Outcome, bool IsOne)> OutcomeBranches { get; } = [];

    /// <summary>The body's own measurements, by position.</summary>
    public Dictionary<int, InvocationExpressionSyntax> Measurements { get; } = [];

    /// <summary>
    /// The callees of the allocations that initialise a variable, and the calls that also tell its name.
    /// </summary>
    public Dictionary<SyntaxNode, string> NamedAllocations { get; } = [];

    /// <summary>
    /// While the lifted form is read: what stands for a node in the code that it copies, if anything does.
    /// </summary>
    public Func<SyntaxNode, Code?>? Substitute { get; set; }

    public bool Replaces(SyntaxNode? invocation) =>
        invocation is not null && (Calls.ContainsKey(invocation) || Blocks.ContainsKey(invocation));
}
