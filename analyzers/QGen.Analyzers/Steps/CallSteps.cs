using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Turns calls of gates, operations, helpers and delegates into steps.</summary>
internal sealed class CallSteps(StepBuilder builder)
{
    private const int MaxInlineDepth = 4;

    public void VisitCall(IInvocationOperation call)
    {
        var target = builder.Context.Body.Index.TargetOf(call.TargetMethod);
        if (target.Kind == CallKind.Release && call.Instance is not null)
        {
            if (builder.Values.QubitsOf(call.Instance) is [{ IsWhole: true, Source.IsLocal: true } owned])
            {
                builder.Emit(new Release(owned.Source, call.Syntax));
            }

            return;
        }

        if (target.Kind is CallKind.Classical or CallKind.Allocation or CallKind.Inspection)
        {
            builder.Statements.VisitChildren(call);
        }
        else
        {
            builder.Statements.Visit(call.Instance);
            var runsDelegates = target.Kind == CallKind.Block
                || (target.Kind == CallKind.Gate && target.Stem.Name == "ApplyToEach");
            var arguments = call.Arguments.Select(argument =>
                (Ordinal: argument.Parameter?.Ordinal, Value: Evaluate(argument, runsDelegates))).ToList();
            Call(call.TargetMethod, [.. arguments.OrderBy(argument => argument.Ordinal)
                .Select(argument => argument.Value)], call.Syntax);
        }

        if (target.Kind is CallKind.Classical or CallKind.Helper && call.TargetMethod.ReturnsVoid
            && call.TargetMethod.NeverReturns())
        {
            builder.Emit(new Stop(Throws: true));
        }
    }

    private CallValue Evaluate(IArgumentOperation argument, bool defersDelegates) => argument.Value switch
    {
        { Type.TypeKind: TypeKind.Delegate } when defersDelegates => new(argument.Value, null),
        var value when argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out =>
            new(value, builder.Values.Unfollowed(value)),
        var value => new(value, value.Type.IsQuantum() ? Named(value) : builder.Values.ValueOf(value)),
    };

    /// <summary>The qubits of an argument, each marked with the expression that a diagnostic should point at.</summary>
    private Segment[] Named(IOperation value) => value switch
    {
        _ when builder.Context.Site is not null => builder.Values.QubitsOf(value),
        IConversionOperation { Operand: ICollectionExpressionOperation collection } when collection.Type.IsRegister() =>
            [.. collection.Elements.SelectMany(element => Named((element as ISpreadOperation)?.Operand ?? element))],
        _ => [.. builder.Values.QubitsOf(value).Select(segment => segment with { Origin = value.Syntax })],
    };

    public void Call(IMethodSymbol method, CallValue[] arguments, SyntaxNode site)
    {
        var target = builder.Context.Body.Index.TargetOf(method);
        if (target.Kind == CallKind.Block)
        {
            builder.Gates.LowerBlock(method.Name, arguments, site);
            return;
        }

        var isHandWritten = target is { Kind: CallKind.Operation, Applied: not Functors.None } && !method.IsGenerated()
            && builder.Context.Body.FunctionOf(method) is not null;
        var (callee, applied) = isHandWritten ? (method, Functors.None) : (target.Stem, target.Applied);
        var inner = builder.Context;
        if (applied.Has(Functors.Controlled) && arguments is [{ Value: Segment[] controls }, ..])
        {
            (inner, arguments) = (
                builder.Context with { Controls = [.. builder.Context.Controls, .. controls] }, [.. arguments.Skip(1)]);
        }

        var steps = builder.Collect(() => CallPlain(callee, target, arguments, site), inner);
        builder.EmitAll(applied.Has(Functors.Adjoint) ? QubitStep.Invert(steps) : steps);
    }

    private void CallPlain(IMethodSymbol callee, CallTarget target, CallValue[] arguments, SyntaxNode site)
    {
        Segment[] qubits = [.. arguments.SelectMany(argument => argument.Value as Segment[] ?? [])];
        if (callee.ContainingType.IsQGen("Gates"))
        {
            builder.Gates.LowerGate(callee.Name, arguments, qubits, site);
            return;
        }

        if (IsWorthInlining(callee, target, qubits)
            && builder.Context.Body.FunctionOf(callee)
                is { Body.HasGoto: false, Symbol: { IsAsync: false, IsIterator: false } } function)
        {
            var inner = builder.Context with
            {
                Site = builder.Context.Site
                ?? site,
                Callees = [.. builder.Context.Callees, callee]
            };
            builder.Emit(new Inlined(builder.Collect(
                () => builder.Values.Apart(() => Enter(function, arguments)), inner)));
        }
        else if (callee.MethodKind == MethodKind.LocalFunction)
        {
            builder.Escape(qubits, site);
            builder.Values.EscapeAll(site);
        }
        else
        {
            var isOperation = target.Kind is CallKind.Operation or CallKind.Gate
                || callee.ContainingType.IsOperationValue();
            var isUnitary = isOperation && (target.Functors != Functors.None || target.Kind == CallKind.Delegate);
            var isOpaque = target.Kind == CallKind.Delegate || callee.IsAbstract
                || !callee.ContainingAssembly.Is(builder.Context.Body.Member.ContainingAssembly);

            // A compiled oracle and a circuit check their qubits. Any other callee might leave the shared one alone.
            var distinctness = target.Kind == CallKind.Gate || (callee.IsGenerated() && target.Stem.IsGenerated())
                ? Distinctness.Required
                : isOperation && isOpaque ? Distinctness.Expected
                : Distinctness.Free;
            builder.Emit(builder.Applied(
                isUnitary ? GateAction.Unitary : GateAction.Escape, qubits, site) with
            { Distinctness = distinctness });
        }
    }

    // Binding a callee's body takes time, so it is done only where that could change a verdict.
    private bool IsWorthInlining(IMethodSymbol callee, CallTarget target, Segment[] qubits)
    {
        if (!builder.HasRoom || builder.Context.Callees.Length == MaxInlineDepth
            || builder.Context.Callees.Any(callee.Is))
        {
            return false;
        }

        return callee.MethodKind == MethodKind.LocalFunction || (builder.FollowsState
            ? qubits.Any(qubit => qubit.Source.IsLocal || target.Functors == Functors.None)
            : qubits.Where((qubit, index) =>
                builder.Context.Controls.Concat(builder.Context.Locked).Concat(qubits.Take(index))
                    .Any(qubit.MayOverlapNow)).Any());
    }

    /// <summary>Lowers a function that runs here, with the given arguments.</summary>
    public void Enter(Function function, CallValue[] arguments)
    {
        var frame = new Frame();
        var steps = builder.Collect(
            () =>
            {
                foreach (var parameter in function.Symbol.Parameters)
                {
                    builder.Values.Bind(parameter, arguments.ElementAtOrDefault(parameter.Ordinal)?.Value);
                }

                builder.Statements.Visit(function.Code);
            },
            builder.Context with { Body = function.Body, Frame = frame });
        builder.EmitAll(frame.ReturnsEarly ? [new Loop(steps)] : steps);
    }
}
