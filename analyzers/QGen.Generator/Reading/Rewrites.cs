using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Analysis;
using QGen.Generator.Model;

namespace QGen.Generator.Reading;

/// <summary>The places in one body at which the variants differ from the user's text.</summary>
internal sealed class Rewrites
{
    /// <summary>The invocations that become calls of variants.</summary>
    public Dictionary<SyntaxNode, (IInvocationOperation Call, CallTarget Target, Timing Timing)> Calls { get; } = [];

    /// <summary>The invocations of blocks that become plain statements.</summary>
    public Dictionary<SyntaxNode, IInvocationOperation> Blocks { get; } = [];

    /// <summary>The <c>using</c> statements and declarations that hold nothing but new qubits.</summary>
    public HashSet<SyntaxNode> Allocations { get; } = [];

    /// <summary>What to append to the token at each position, such as the suffix that makes an operation its hidden forward variant.</summary>
    public Dictionary<int, string> Appended { get; } = [];

    /// <summary>The <c>if</c> statements on an outcome that become <c>If</c> blocks, and whether their first branch is for One.</summary>
    public Dictionary<SyntaxNode, (SyntaxNode Outcome, bool IsOne)> OutcomeBranches { get; } = [];

    /// <summary>The body's own measurements, by position.</summary>
    public Dictionary<int, InvocationExpressionSyntax> Measurements { get; } = [];

    public bool Replaces(SyntaxNode? invocation) => invocation is not null && (Calls.ContainsKey(invocation) || Blocks.ContainsKey(invocation));
}
