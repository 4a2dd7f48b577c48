using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using QGen.Generator.Model;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>Copies tokens with their line breaks, leaving out comments and directives.</summary>
internal sealed class CodeCopier
{
    private readonly CallReader reader;
    private readonly Rewrites rewrites;
    private readonly TextLineCollection lines;
    private readonly TextLine firstLine;
    private readonly StringBuilder text = new();
    private List<Part> parts = [];
    private int end;
    private bool needsBreak;

    public CodeCopier(CallReader reader, Rewrites rewrites, SyntaxNode first)
    {
        (this.reader, this.rewrites, end) = (reader, rewrites, first.SpanStart);
        lines = first.SyntaxTree.GetText().Lines;
        firstLine = lines.GetLineFromPosition(end);
    }

    public Code Copy(IEnumerable<SyntaxNode> nodes, string before, string after)
    {
        text.Append(before);
        foreach (var node in nodes)
        {
            Add(node);
        }

        text.Append(after);
        Flush();
        return new(firstLine.LineNumber + 1, [.. parts]);
    }

    private static int MarginOf(TextLine line)
    {
        var margin = 0;
        while (line.Start + margin < line.End && char.IsWhiteSpace(line.Text![line.Start + margin]))
        {
            margin++;
        }

        return margin;
    }

    private void Add(SyntaxNode node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node)
        {
            case var _ when rewrites.Substitute?.Invoke(node) is { } substitute:
                MoveTo(node.Span);
                Flush();
                parts.AddRange(substitute.Parts.All(part => part is Part.Text)
                    ? substitute.Parts
                    : [new Part.Function(substitute.Parts, IsLocal: false)]);
                needsBreak = !substitute.Parts.All(part => part is Part.Text);
                break;
            case var _ when rewrites.NamedAllocations.TryGetValue(node, out var callee):
                MoveTo(node.Span);
                text.Append(callee);
                break;
            case ExpressionStatementSyntax statement when rewrites.Replaces(statement.Expression):
                AddStatement(
                    statement.Expression, node, needsBraces: node.Parent is not (BlockSyntax or SwitchSectionSyntax));
                break;
            case IfStatementSyntax branch when rewrites.OutcomeBranches.ContainsKey(branch):
                AddStatement(branch, branch, needsBraces: false);
                break;
            case ArrowExpressionClauseSyntax { Parent: LocalFunctionStatementSyntax function } arrow
                when rewrites.Replaces(arrow.Expression):
                AddStatement(arrow.Expression, function, needsBraces: true);
                break;
            case InvocationExpressionSyntax when rewrites.Replaces(node):
                AddStatement(node, node, needsBraces: true);
                break;
            case InterpolatedStringExpressionSyntax:
                MoveTo(node.Span);
                AddInterpolated(node);
                break;
            case AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax:
                Flush();
                var outer = parts;
                parts = [];
                AddChildren(node);
                Flush();
                outer.Add(new Part.Function([.. parts], IsLocal: node is LocalFunctionStatementSyntax));
                parts = outer;
                break;
            default:
                AddChildren(node);
                break;
        }
    }

    // Spaces and line breaks matter in a string, so only its names may change.
    private void AddInterpolated(SyntaxNode node)
    {
        var (source, copied) = (node.SyntaxTree.GetText(), node.SpanStart);
        var names = node.DescendantNodes().Where(part => part is IdentifierNameSyntax or InvocationExpressionSyntax);
        foreach (var name in rewrites.Substitute is null ? [] : names)
        {
            if (name.SpanStart >= copied && rewrites.Substitute!(name) is { } substitute)
            {
                text.Append(source.ToString(TextSpan.FromBounds(copied, name.SpanStart)));
                text.Append(string.Concat(substitute.Parts.OfType<Part.Text>().Select(part => part.Value)));
                copied = name.Span.End;
            }
        }

        text.Append(source.ToString(TextSpan.FromBounds(copied, node.Span.End)));
    }

    private void AddChildren(SyntaxNode node)
    {
        foreach (var child in node.ChildNodesAndTokens())
        {
            if (child.AsNode() is { } inner)
            {
                Add(inner);
            }
            else if (child.Span is { IsEmpty: false } span && span.Start >= end)
            {
                MoveTo(span);
                if (node is BaseArgumentListSyntax list && span.End == list.Span.End)
                {
                    AddCallerInfo(list);
                }

                text.Append(child.AsToken().Text)
                    .Append(rewrites.Traced.Contains(span.Start) ? GeneratedNames.TracedSuffix : "");
            }
        }
    }

    private void AddCallerInfo(BaseArgumentListSyntax list)
    {
        var added = rewrites.CallerInfo.Where(given => given.List == list)
            .Select(given => $"{SyntaxText.Identifier(given.Parameter.Name)}: {given.Literal}").Commas();
        text.Append(added.Length > 0 && list.Arguments.Count > 0 ? ", " : "").Append(added);
    }

    private void AddStatement(SyntaxNode node, SyntaxNode replaced, bool needsBraces)
    {
        Flush();
        var step = node is IfStatementSyntax branch ? reader.ReadOutcomeBranch(branch) : reader.ReadInvocation(node);
        parts.Add(new Part.Statement(step, IndentOf(lines.GetLineFromPosition(node.SpanStart)), needsBraces));
        (end, needsBreak) = (replaced.Span.End, true);
    }

    private void MoveTo(TextSpan next)
    {
        if (next.Start > end || needsBreak)
        {
            var line = lines.GetLineFromPosition(next.Start);
            if (needsBreak || line.Start > end)
            {
                Flush();
                parts.Add(new Part.Break(line.LineNumber + 1, IndentOf(line)));
            }
            else
            {
                text.Append(' ');
            }
        }

        (end, needsBreak) = (next.End, false);
    }

    private int IndentOf(TextLine line) => Math.Max(0, MarginOf(line) - MarginOf(firstLine)) / 4;

    private void Flush()
    {
        if (text.Length > 0)
        {
            parts.Add(new Part.Text(text.ToString()));
            text.Clear();
        }
    }
}
