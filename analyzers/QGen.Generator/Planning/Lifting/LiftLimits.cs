using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;

namespace QGen.Generator.Planning;

/// <summary>What C# lets lifted code do: put a variable in an object, and put code in a lambda.</summary>
internal sealed class LiftLimits(Body body)
{
    private static readonly HashSet<string> Collections = ["List", "HashSet", "Queue", "Stack", "Dictionary"];

    /// <summary>Whether the body has nothing that rules out lambdas around its statements.</summary>
    public bool AllowsLambdas => !body.HasGoto && !body.Root.Descendants().Any(each =>
        each is IAddressOfOperation or IDynamicInvocationOperation or IDynamicMemberReferenceOperation
        || each.Type is IPointerTypeSymbol);

    public static bool VisitsArray(IForEachLoopOperation loop) =>
        loop.Collection.WithoutCasts().Type is IArrayTypeSymbol { Rank: 1 } array
        && loop.LoopControlVariable is IVariableDeclaratorOperation declarator
        && Variants.IsSameType(array.ElementType, declarator.Symbol.Type);

    /// <summary>Whether a variable can become a <c>LiftedVariable</c>.</summary>
    public bool CanHold(ISymbol variable)
    {
        var uses = body.VariableOf(variable);
        var declaration = uses.Declarator ?? uses.Declaration;
        var isPlain = variable is IParameterSymbol { RefKind: RefKind.None }
            || (variable is ILocalSymbol { IsRef: false, IsConst: false, IsUsing: false, IsFixed: false }
                && declaration switch
                {
                    IVariableDeclaratorOperation { Parent: IVariableDeclarationOperation or IForEachLoopOperation } => true,
                    ILocalReferenceOperation => declaration.Ancestors().SkipWhile(IsPartOfTarget).FirstOrDefault()
                        is IDeconstructionAssignmentOperation { Parent: IExpressionStatementOperation statement } split
                        && statement.Parent is not IForLoopOperation
                        && IsOfTuples(split),
                    _ => false,
                });
        return isPlain && variable.TypeOfVariable().CanBeCopied()
            && uses.Writes.TrueForAll(IsAssigned) && !uses.Reads.Exists(IsLent)
            && (declaration is null || IsAlwaysDeclared(variable, declaration, uses.Reads.Concat(uses.Writes)));
    }

    /// <summary>Whether a deconstruction only takes tuples apart, and converts nothing but numbers.</summary>
    public static bool IsOfTuples(IDeconstructionAssignmentOperation split) =>
        split.Value.Type.CanBeLifted() && !RewriteRules.DeclaresVariables(split.Value.Syntax)
            && Fits(split.Target, split.Value.Type);

    /// <summary>
    /// The code that changes an element of the array that a variable holds, or adds to its collection.
    /// </summary>
    public IOperation? ChangeOfContents(IOperation reference)
    {
        var element = reference;
        while (element.Parent is IArrayElementReferenceOperation outer && outer.ArrayReference == element)
        {
            element = outer;
        }

        return element != reference
            ? (element.IsWritten() && IsAssigned(element) && element.Type.CanBeCopied()
                ? element.Ancestors().First(outer => !IsPartOfTarget(outer))
                : null)
            : IsCollected(reference) && IsOnlyHolder(reference.Variable()!) ? reference.Parent : null;
    }

    public static bool CanLift(ILocalFunctionOperation function) =>
        function is { Body: not null, Symbol: { Arity: 0, IsIterator: false } symbol } && LiftedForms.CanTake(symbol);

    /// <summary>Whether some operations, which stand together, mean the same inside a lambda.</summary>
    public bool CanWrap(params IOperation[] operations)
    {
        foreach (var operation in operations.SelectMany(operation => operation.DescendantsAndSelf()))
        {
            var (used, declared) = (operation.Variable(), DeclaredBy(operation));
            if (used is not null && !CanBeCaptured(used) && !operations.Any(each => used.IsDeclaredIn(each.Syntax)))
            {
                return false;
            }

            if (declared is not null && body.VariableOf(declared) is var uses
                && !uses.Reads.Concat(uses.Writes).All(
                    use => operations.Any(each => each.Syntax.Span.Contains(use.Syntax.Span))))
            {
                return false;
            }
        }

        return true;
    }

    private static ISymbol? DeclaredBy(IOperation operation) => operation switch
    {
        IVariableDeclaratorOperation declarator => declarator.Symbol,
        ILocalReferenceOperation { IsDeclaration: true } reference => reference.Local,
        IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
        IRecursivePatternOperation pattern => pattern.DeclaredSymbol,
        IListPatternOperation pattern => pattern.DeclaredSymbol,
        ILocalFunctionOperation function => function.Symbol,
        _ => null,
    };

    private static bool CanBeCaptured(ISymbol variable) =>
        variable is not (ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: not RefKind.None })
        && variable.TypeOfVariable()
            is not ({ IsRefLikeType: true } or ITypeParameterSymbol { AllowsRefLikeType: true });

    private static bool IsPartOfTarget(IOperation operation) =>
        operation is ITupleOperation or IDeclarationExpressionOperation;

    private static bool Fits(IOperation target, ITypeSymbol? type) => target switch
    {
        IDeclarationExpressionOperation declaration => Fits(declaration.Expression, type),
        ITupleOperation targets => type is INamedTypeSymbol { IsTupleType: true } tuple
            && targets.Elements.Zip(tuple.TupleElements, (part, item) => Fits(part, item.Type)).All(fits => fits),
        IDiscardOperation => true,
        ILocalReferenceOperation or IParameterReferenceOperation or IArrayElementReferenceOperation =>
            Variants.IsSameType(target.Type!, type!) || (target.Type.IsScalar() && type.IsScalar()),
        _ => false,
    };

    private static bool IsAssigned(IOperation target) =>
        target.Ancestors().FirstOrDefault(outer => !IsPartOfTarget(outer))
        is (IAssignmentOperation and not ISimpleAssignmentOperation { IsRef: true }) or IIncrementOrDecrementOperation;

    // A property cannot be passed with `in`, nor can one of its fields be written.
    private static bool IsLent(IOperation read)
    {
        var part = read;
        while (part.Parent is IFieldReferenceOperation field && part.Type!.IsValueType)
        {
            part = field;
        }

        return (part != read && part.IsWritten())
            || part.Syntax.Parent is RefExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 };
    }

    // The object is made where the variable is declared, and C# can get past that: in a switch, or by a local function.
    private bool IsAlwaysDeclared(ISymbol variable, IOperation declaration, IEnumerable<IOperation> uses) =>
        (declaration.Ancestors().OfType<ISwitchCaseOperation>().FirstOrDefault() is not { } section
            || uses.All(use => section.Syntax.Span.Contains(use.Syntax.Span)))
        && !body.Functions.Where(function => !function.Code.Syntax.Span.Contains(declaration.Syntax.Span))
            .SelectMany(function => body.VariableOf(function.Symbol).Reads)
            .Any(call => call.Syntax.SpanStart < declaration.Syntax.Span.End && Reaches(call, variable));

    private bool Reaches(IOperation call, ISymbol variable)
    {
        HashSet<Function> seen = [];
        var pending = new Stack<IOperation>([call]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            var callee = (next as IInvocationOperation)?.TargetMethod ?? (next as IMethodReferenceOperation)?.Method;
            if (callee?.MethodKind == MethodKind.LocalFunction && body.FunctionOf(callee) is { } function
                && seen.Add(function))
            {
                function.Code.Descendants().ToList().ForEach(pending.Push);
            }
            else if (next.Variable().Is(variable))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsCollected(IOperation reference) =>
        reference is ILocalReferenceOperation { Type: INamedTypeSymbol type, Parent: IInvocationOperation call }
        && call.Instance == reference && call.Parent is IExpressionStatementOperation
        && call.TargetMethod.Name is "Add" or "Push" or "Enqueue" or "Clear"
        && Collections.Contains(type.Name) && type.IsInSystem() && type.TypeArguments.All(each => each.IsImmutable());

    // Whether every use of a collection gives a plain value or returns it, so that nothing else can come to hold it.
    private bool IsOnlyHolder(ISymbol variable) =>
        body.VariableOf(variable) is { FixedValue: { } initial } uses
        && initial.WithoutCasts() is IObjectCreationOperation or ICollectionExpressionOperation
        && uses.Reads.TrueForAll(
            read => IsCollected(read) || read.Ancestors().TakeWhile(outer => outer is not IBlockOperation)
            .Any(outer => outer is IReturnOperation or IForEachLoopOperation || outer.Type.IsImmutable()
                || (outer is IInvocationOperation call && call.TargetMethod.ContainingType.Name == "Console")));
}
