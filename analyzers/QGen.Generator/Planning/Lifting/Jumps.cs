using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Generator.Planning;

/// <summary>Where <c>break</c>, <c>continue</c> and <c>return</c> go.</summary>
internal static class Jumps
{
    /// <summary>The loop, switch, lambda or local function; null for the method itself.</summary>
    public static IOperation? TargetOf(IOperation jump) =>
        jump is IBranchOperation branch ? branch.GetCorrespondingOperation() : jump.EnclosingFunction();

    /// <summary>The jumps that the user wrote inside an operation, which go outside it.</summary>
    public static IEnumerable<IOperation> Leaving(IOperation construct) => In(construct).Where(jump =>
        TargetOf(jump) is var target && target != construct && target?.Ancestors().Contains(construct) != true);

    public static bool Has(IOperation construct, BranchKind kind) =>
        In(construct).Any(jump => (jump as IBranchOperation)?.BranchKind == kind && TargetOf(jump) == construct);

    public static bool Returns(IOperation function) =>
        In(function).Any(jump => jump is IReturnOperation && TargetOf(jump) == function);

    private static IEnumerable<IOperation> In(IOperation construct) =>
        construct.DescendantsAndSelf().Where(each => each is IBranchOperation or IReturnOperation && !each.IsImplicit);
}
