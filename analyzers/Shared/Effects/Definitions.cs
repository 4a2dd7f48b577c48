using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>The assignments whose value a variable may hold at one of its uses.</summary>
/// <param name="MayBeInitial">Whether it may still hold the value that it started with.</param>
/// <param name="Writes">The references that are assigned.</param>
internal readonly record struct Definitions(bool MayBeInitial, IOperation[] Writes)
{
    public static Definitions Reaching(IOperation use, Body body)
    {
        var writes = body.VariableOf(use.Variable()!).Writes;
        if (writes.Count == 0 || body.HasGoto)
        {
            return new(MayBeInitial: true, [.. writes]);
        }

        var (start, function) = (use.Syntax.SpanStart, use.EnclosingFunction());
        var around = use.Ancestors().ToList();
        var last = writes.FindLast(write =>
            write.Parent
                is ISimpleAssignmentOperation { Parent: IExpressionStatementOperation { Parent: IBlockOperation block } } set
            && set.Target == write && set.Syntax.Span.End <= start && around.Contains(block));
        var mayComeBack = function is not null || around.Exists(outer => outer is ILoopOperation);
        return new(last is null, [.. writes.Where(Reaches)]);

        bool Reaches(IOperation write) => write.EnclosingFunction() != function
            ? write == last || write.EnclosingFunction() is not null || IsAfterLast(write)
            : IsAfterLast(write) && (mayComeBack || write.Parent!.Syntax.Span.End <= start);

        bool IsAfterLast(IOperation write) => last is null || write.Syntax.SpanStart >= last.Syntax.SpanStart;
    }
}
