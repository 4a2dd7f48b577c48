using QGen.Analyzers.Code;
using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

// Calls of gates, operations, helpers and delegates.
internal sealed partial class Lowering
{
    private const int MaxInlineDepth = 4;

    private void VisitCall(IInvocationOperation call)
    {
        var target = context.Body.Index.TargetOf(call.TargetMethod);
        if (target.Kind == CallKind.Release && call.Instance is not null)
        {
            if (QubitsOf(call.Instance) is [{ IsWhole: true, Source.IsLocal: true } owned])
            {
                Emit(new Release(owned.Source, call.Syntax));
            }

            return;
        }

        if (target.Kind is CallKind.Classical or CallKind.Allocation or CallKind.Inspection)
        {
            VisitChildren(call);
        }
        else
        {
            Visit(call.Instance);
            var runsDelegates = target.Kind == CallKind.Block || (target.Kind == CallKind.Gate && target.Stem.Name == "ApplyToEach");
            var arguments = call.Arguments.Select(argument =>
                (Ordinal: argument.Parameter?.Ordinal, Value: Evaluate(argument, runsDelegates))).ToList();
            Call(call.TargetMethod, [.. arguments.OrderBy(argument => argument.Ordinal).Select(argument => argument.Value)], call.Syntax);
        }

        if (target.Kind is CallKind.Classical or CallKind.Helper && call.TargetMethod.ReturnsVoid && call.TargetMethod.NeverReturns())
        {
            Emit(new Stop(Throws: true));
        }
    }

    private Argument Evaluate(IArgumentOperation argument, bool defersDelegates) => argument.Value switch
    {
        { Type.TypeKind: TypeKind.Delegate } when defersDelegates => new(argument.Value, null),
        var value when argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out => new(value, Unfollowed(value)),
        var value => new(value, value.Type.IsQuantum() ? Named(value) : ValueOf(value)),
    };

    /// <summary>The qubits of an argument, each marked with the expression that a diagnostic should point at.</summary>
    private Segment[] Named(IOperation value) => value switch
    {
        _ when context.Site is not null => QubitsOf(value),
        IConversionOperation { Operand: ICollectionExpressionOperation collection } when collection.Type.IsRegister() =>
            [.. collection.Elements.SelectMany(element => Named((element as ISpreadOperation)?.Operand ?? element))],
        _ => [.. QubitsOf(value).Select(segment => segment with { Origin = value.Syntax })],
    };

    private void Call(IMethodSymbol method, Argument[] arguments, SyntaxNode site)
    {
        var target = context.Body.Index.TargetOf(method);
        if (target.Kind == CallKind.Block)
        {
            LowerBlock(method.Name, arguments, site);
            return;
        }

        var isHandWritten = target is { Kind: CallKind.Operation, Applied: not Functors.None } && !method.IsGenerated()
            && context.Body.FunctionOf(method) is not null;
        var (callee, applied) = isHandWritten ? (method, Functors.None) : (target.Stem, target.Applied);
        var inner = context;
        if (applied.Has(Functors.Controlled) && arguments is [{ Value: Segment[] controls }, ..])
        {
            (inner, arguments) = (context with { Controls = [.. context.Controls, .. controls] }, [.. arguments.Skip(1)]);
        }

        var steps = Collect(() => CallPlain(callee, target, arguments, site), inner);
        EmitAll(applied.Has(Functors.Adjoint) ? Step.Invert(steps) : steps);
    }

    private void CallPlain(IMethodSymbol callee, CallTarget target, Argument[] arguments, SyntaxNode site)
    {
        Segment[] qubits = [.. arguments.SelectMany(argument => argument.Value as Segment[] ?? [])];
        if (callee.ContainingType.IsQGen("Gates"))
        {
            LowerGate(callee.Name, arguments, qubits, site);
            return;
        }

        if (IsWorthInlining(callee, target, qubits)
            && context.Body.FunctionOf(callee) is { Body.HasGoto: false, Symbol: { IsAsync: false, IsIterator: false } } function)
        {
            var inner = context with { Site = context.Site ?? site, Callees = [.. context.Callees, callee] };
            Emit(new Inlined(Collect(() => Enter(function, arguments), inner)));
        }
        else if (callee.MethodKind == MethodKind.LocalFunction)
        {
            Escape(qubits, site);
            EscapeAll(site);
        }
        else
        {
            var isOperation = target.Kind is CallKind.Operation or CallKind.Gate || callee.ContainingType.IsOperationValue();
            var isUnitary = isOperation && (target.Functors != Functors.None || target.Kind == CallKind.Delegate);
            var isOpaque = target.Kind == CallKind.Delegate || callee.IsAbstract
                || !callee.ContainingAssembly.Is(context.Body.Member.ContainingAssembly);
            Emit(Applied(isUnitary ? Effect.Unitary : Effect.Escape, qubits, site) with { NeedsDistinctQubits = isOperation && isOpaque });
        }
    }

    // Binding a callee's body takes time, so it is done only where that could change a verdict.
    private bool IsWorthInlining(IMethodSymbol callee, CallTarget target, Segment[] qubits)
    {
        if (stepCount > StepBudget || context.Callees.Length == MaxInlineDepth || context.Callees.Any(callee.Is))
        {
            return false;
        }

        return callee.MethodKind == MethodKind.LocalFunction || (followsState
            ? qubits.Any(qubit => qubit.Source.IsLocal || target.Functors == Functors.None)
            : qubits.Where((qubit, index) => context.Controls.Concat(context.Locked).Concat(qubits.Take(index)).Any(qubit.MayOverlapNow)).Any());
    }

    /// <summary>Lowers a function that runs here, with the given arguments.</summary>
    private void Enter(Function function, Argument[] arguments)
    {
        var frame = new Frame();
        var steps = Collect(
            () =>
            {
                foreach (var parameter in function.Symbol.Parameters)
                {
                    Bind(parameter, arguments.ElementAtOrDefault(parameter.Ordinal)?.Value);
                }

                Visit(function.Code);
            },
            context with { Body = function.Body, Frame = frame });
        EmitAll(frame.ReturnsEarly ? [new Loop(steps)] : steps);
    }

    /// <param name="Expression">The argument as written; null for one that a block supplies.</param>
    /// <param name="Value">Its qubits or its integer value, if it has either.</param>
    private sealed record Argument(IOperation? Expression, object? Value);
}
