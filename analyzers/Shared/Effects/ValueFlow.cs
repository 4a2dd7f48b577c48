using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>
/// Follows a value through the expressions, locals and conditions of one body, to see whether it decides a gate.
/// </summary>
internal sealed class ValueFlow
{
    private const int MaxCallDepth = 3;

    private readonly Body body;
    private readonly int depth;
    private readonly ISymbol? source;
    private readonly Stack<IOperation> pending = new();
    private readonly HashSet<IOperation> followed = [];
    private Influence found;

    private ValueFlow(IOperation? value, Body body, int depth = 0) =>
        (this.body, this.depth, source) = (body, depth, MemberOf(value));

    public static Influence Of(IOperation value, Body body) => new ValueFlow(value, body).From(value);

    /// <summary>How far that gets which a call writes into its arguments.</summary>
    public static Influence OfArguments(Arguments arguments, Body body)
    {
        var flow = new ValueFlow(value: null, body);
        Array.ForEach(arguments.Values, flow.StoreIn);
        return flow.From(value: null);
    }

    /// <summary>
    /// How far that gets which a callee hands back: by its result, a reference, or the object that it belongs to.
    /// </summary>
    public static Influence OfResult(CallSite site, Body body)
    {
        var (flow, callee) = (new ValueFlow(site.At, body), site.Callee.Symbol);
        if (site.Callee.Body.Member is not IMethodSymbol and var held && !site.Callee.IsNested)
        {
            // An initializer's value is in one member, and the rest of the object says nothing of it.
            foreach (var use in body.Root.Descendants().OfType<IMemberReferenceOperation>()
                .Where(use => use.Member.OriginalDefinition.Is(held)))
            {
                flow.pending.Push(use);
            }

            return flow.From(IsNamedElsewhere(held, body) ? site.At : null);
        }

        foreach (var parameter in callee.Parameters.Where(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            flow.Store(site.Arguments.For(parameter));
        }

        if (callee.ReturnsVoid && site.Arguments.Receiver != site.At)
        {
            flow.StoreIn(site.Arguments.Receiver);
        }

        return flow.From(site.At);
    }

    /// <summary>Whether the operation is a call that applies gates, as far as its own text shows.</summary>
    public static bool IsQuantumCall(IOperation operation, Body body) => operation is IInvocationOperation call
        && body.Index.TargetOf(call.TargetMethod).Kind switch
        {
            CallKind.Classical or CallKind.Inspection => false,
            CallKind.Helper or CallKind.Delegate => call.Arguments.Any(argument => argument.Value.Type.IsQuantum())
                || (CalleeOf(call, body) is { } callee
                    && callee.Body.QuantumCalls.Exists(inner => callee.Code.Syntax.Contains(inner.Invocation.Syntax))),
            _ => true,
        };

    private static Function? CalleeOf(IInvocationOperation call, Body body) =>
        call.TargetMethod.MethodKind != MethodKind.DelegateInvoke ? body.FunctionOf(call.TargetMethod)
        : (body.Resolve(call.Instance!) as IDelegateCreationOperation)?.Target is IAnonymousFunctionOperation lambda
            ? body.FunctionOf(lambda.Symbol)
        : null;

    private static bool IsNamedElsewhere(ISymbol member, Body body) =>
        member.Locations.Select(location => location.SourceTree).Append(body.Root.Syntax.SyntaxTree).Distinct()
            .SelectMany(file =>
                file!.GetRoot().DescendantNodes(node => node != body.Root.Syntax && node is not InterpolationSyntax))
            .Any(node => node is IdentifierNameSyntax name && name.Identifier.ValueText == member.Name);

    private static ISymbol? MemberOf(IOperation? value) => value switch
    {
        IArrayElementReferenceOperation element => MemberOf(element.ArrayReference),
        IPropertyReferenceOperation { Property.IsIndexer: true } element => MemberOf(element.Instance),
        IInvocationOperation call => MemberOf(call.Instance),
        _ => (value as IMemberReferenceOperation)?.Member,
    };

    private Influence From(IOperation? value)
    {
        if (value is not null)
        {
            pending.Push(value);
        }

        while (pending.Count > 0 && found != Influence.Gates)
        {
            if (pending.Pop() is var next && followed.Add(next))
            {
                Follow(next);
            }
        }

        return found;
    }

    private void Reach(Influence influence) => found = influence > found ? influence : found;

    private void Follow(IOperation value)
    {
        for (; value.Parent is { } parent; value = parent)
        {
            switch (parent)
            {
                case IExpressionStatementOperation or IBlockOperation:
                    return;
                case IVariableDeclaratorOperation declarator:
                    FollowVariable(declarator.Symbol);
                    return;
                case IReturnOperation when parent.EnclosingFunction() is IAnonymousFunctionOperation lambda:
                    pending.Push(lambda);
                    return;
                case IReturnOperation when parent.EnclosingFunction() is ILocalFunctionOperation local:
                    FollowVariable(local.Symbol);
                    return;
                case IReturnOperation or ISymbolInitializerOperation and not IVariableInitializerOperation:
                    Reach(Influence.Returned);
                    return;
                case IAssignmentOperation assignment when assignment.Value == value:
                    Store(assignment.Target);
                    break;
                case IInvocationOperation call when !Passes(call, value):
                    return;
                case IConditionalOperation or IConditionalAccessOperation when parent.ChildOperations.First() == value:
                case ISwitchOperation or ILoopOperation or ISwitchCaseOperation or IUsingOperation:
                    Steer(parent, value);
                    break;
            }
        }
    }

    /// <returns>Whether the call's result may depend on the value.</returns>
    private bool Passes(IInvocationOperation call, IOperation input)
    {
        if (Library.IsLogging(call.TargetMethod) && !IsQuantumCall(call, body))
        {
            return !call.TargetMethod.ReturnsVoid;
        }

        var kind = body.Index.TargetOf(call.TargetMethod).Kind;
        if (kind is CallKind.Helper or CallKind.Delegate && depth < MaxCallDepth
            && input is IArgumentOperation { Parameter.Ordinal: var position }
            && CalleeOf(call, body) is { } callee && position < callee.Symbol.Parameters.Length)
        {
            var inside = new ValueFlow(value: null, callee.Body, depth + 1);
            inside.FollowVariable(callee.Symbol.Parameters[position]);
            var influence = inside.From(value: null);
            Reach(influence == Influence.Returned ? Influence.None : influence);
            if (influence == Influence.None)
            {
                return false;
            }
        }
        else if (IsQuantumCall(call, body))
        {
            Reach(Influence.Gates);
        }

        Run(call, except: input);
        return true;
    }

    // All that runs or not by the value depends on it.
    private void Steer(IOperation statement, IOperation decisive)
    {
        foreach (var inner in statement.ChildOperations.Where(part => part != decisive)
            .SelectMany(part => part.DescendantsAndSelf()))
        {
            switch (inner)
            {
                case IInvocationOperation call when IsQuantumCall(call, body):
                    Reach(Influence.Gates);
                    break;
                case IInvocationOperation call when !Library.IsLogging(call.TargetMethod):
                    Run(call, except: null);
                    break;
                case IAssignmentOperation or IIncrementOrDecrementOperation:
                    Store(inner.ChildOperations.First());
                    break;
                case IReturnOperation { ReturnedValue: { } returned }:
                    pending.Push(returned);
                    break;
                case IReturnOperation { IsImplicit: false } or IBranchOperation:
                    var left = (inner as IBranchOperation)?.GetCorrespondingOperation()
                        ?? inner.EnclosingFunction() ?? body.Root;
                    Reach(left.Descendants().Any(skipped => IsQuantumCall(skipped, body))
                        ? Influence.Gates
                        : Influence.Kept);
                    break;
            }
        }
    }

    private void Run(IInvocationOperation call, IOperation? except)
    {
        foreach (var argument in call.Arguments.Where(argument =>
            argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out))
        {
            Store(argument.Value);
        }

        if (Library.ChangeBy(call.TargetMethod) is var (input, _, _))
        {
            var changed = input is null ? call.Instance : call.ArgumentFor(input.Ordinal);
            if (changed is not null && changed != except && changed.Parent != except)
            {
                Store(changed);
            }
        }
        else if (call.TargetMethod.ReturnsVoid && Library.EffectOf(call.TargetMethod) != Effect.Throws)
        {
            // It can only have put the value into one of its other inputs.
            Reach(Influence.Kept);
            var others = call.Arguments.Where(argument => argument != except).Select(argument => argument.Value)
                .Append(call.Instance);
            foreach (var other in others.Where(other =>
                other is not null && other != except && !other.Type.IsImmutable()))
            {
                StoreIn(other);
            }
        }
    }

    private void Store(IOperation? target)
    {
        switch (target?.WithoutConversions())
        {
            case IDiscardOperation:
                break;
            case ITupleOperation or IDeclarationExpressionOperation:
                target.ChildOperations.ToList().ForEach(Store);
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation:
                var variable = target.WithoutConversions().Variable()!;
                FollowVariable(variable);
                Reach(variable is IParameterSymbol { RefKind: not RefKind.None } ? Influence.Returned : Influence.None);
                break;
            case var same when source is not null && MemberOf(same).Is(source):
                break;
            case var part:
                StoreIn(part is IInstanceReferenceOperation ? part : part?.ChildOperations.FirstOrDefault());
                break;
        }
    }

    private void StoreIn(IOperation? holder)
    {
        switch (holder?.WithoutConversions())
        {
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }:
                pending.Push(holder.Ancestors()
                    .FirstOrDefault(outer => outer is IObjectOrCollectionInitializerOperation) ?? holder);
                break;
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
                when body.Main?.Symbol.ReturnsVoid == true:
                Reach(Influence.Returned);
                break;
            case ILocalReferenceOperation local:
                FollowVariable(local.Local);
                break;
            case IParameterReferenceOperation parameter:
                FollowVariable(parameter.Parameter);
                Reach(Influence.Kept);
                break;
            case IArrayElementReferenceOperation or IMemberReferenceOperation { Instance: not null }:
                StoreIn(holder.WithoutConversions().ChildOperations.First());
                break;
            default:
                Reach(Influence.Kept);
                break;
        }
    }

    private void FollowVariable(ISymbol variable)
    {
        var uses = body.VariableOf(variable);
        foreach (var use in uses.Reads.Concat(uses.Writes.Where(write =>
            write.Parent is not ISimpleAssignmentOperation)))
        {
            pending.Push(use);
        }
    }
}
