using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Turns the members of <c>Gates</c>, blocks included, into steps.</summary>
internal sealed class GateSteps(StepBuilder builder)
{
    public void LowerGate(string name, CallValue[] arguments, Segment[] qubits, SyntaxNode site)
    {
        var constant = arguments is [{ Expression: { } first }, ..] ? ConstantOf(first) : null;
        switch (name)
        {
            case "ApplyToEach" when arguments is [{ Expression: { } operation }, _]:
                builder.Loops.ForEachQubit(
                    qubits, builder.Loops.CanUnroll(operation), qubit => Invoke(operation, new CallValue(null, qubit)));
                break;
            case "XorConstant" when constant is int value and >= 0 && qubits is [var register]:
                foreach (var bit in Enumerable.Range(0, 31).Where(bit => ((value >> bit) & 1) != 0))
                {
                    builder.Emit(builder.Applied(
                        GateAction.Flip,
                        [register.Slice(bit, 1)],
                        site) with
                    { Matrix = GateMatrix.X, Distinctness = Distinctness.Required });
                }

                break;
            case var _ when GateShape.Of(name, constant is int whole ? whole : constant as double?) is { } shape:
                var own = Math.Min(shape.Controls, qubits.Length);
                builder.Emit(builder.Applied(shape.Action, [.. qubits.Skip(own)], site) with
                {
                    Controls = [.. builder.Context.Controls, .. qubits.Take(own)],
                    Matrix = shape.Matrix,

                    // A qubit that gets the Pauli I is no operand, and may be a control.
                    Distinctness = name is "Exp" or "R" or "RFrac" or "ApplyPauli"
                        && builder.Context is not { Controls: [], Locked: [] }
                        && !NamesNoIdentity(arguments[0].Expression) ? Distinctness.Expected : Distinctness.Required,
                });
                break;
            default:
                builder.Emit(builder.Applied(
                    name == "XorConstant" ? GateAction.Unitary : GateAction.Escape, qubits, site));
                break;
        }
    }

    private static bool NamesNoIdentity(IOperation? paulis) => paulis?.WithoutConversions() switch
    {
        ICollectionExpressionOperation list => list.Elements.All(NamesNoIdentity),
        var pauli => pauli?.ConstantValue.Value is int and not 0,
    };

    // A cast may change the value, so only conversions that the compiler adds are looked through.
    private object? ConstantOf(IOperation value) => value switch
    {
        { ConstantValue.HasValue: true } => value.ConstantValue.Value,
        IConversionOperation { IsImplicit: true } conversion => ConstantOf(conversion.Operand),
        ILocalReferenceOperation local => builder.Context.Body.VariableOf(local.Local).FixedValue?.ConstantValue.Value,
        _ => null,
    };

    public void LowerBlock(string name, CallValue[] arguments, SyntaxNode site)
    {
        switch (name, arguments)
        {
            case ("Adjoint", [var body]):
                builder.EmitAll(QubitStep.Invert(Run(body, builder.Context)));
                break;
            case ("Controlled", [{ Value: Segment[] controls }, var body]):
                builder.EmitAll(Run(body, ControlledBy(controls)));
                break;
            case ("ControlledOnBits" or "ControlledOnInteger", [_, { Value: Segment[] controls }, var body]):
                var flips = builder.Applied(GateAction.Unitary, controls, site) with { Controls = [] };
                builder.EmitAll([flips, .. Run(body, ControlledBy(controls)), flips]);
                break;
            case ("Within", [var compute, var apply]):
                var outer = Run(
                    compute,
                    builder.Context with { Controls = [], Locked = [.. builder.Context.Locked, .. builder.Context.Controls] });
                builder.EmitAll([.. outer, .. Run(apply, builder.Context), .. builder.FollowsState
                    ? QubitStep.Invert(outer)
                    : []]);
                break;
            case ("Named", [_, var body]):
                Invoke(body.Expression);
                break;
            case ("If", [_, var then, ..]):
                builder.Emit(new Branch(
                    Run(then, builder.Context), arguments.Length > 2 ? Run(arguments[2], builder.Context) : []));
                break;
            default:
                builder.Values.EscapeAll(site);
                break;
        }

        Setting ControlledBy(Segment[] controls) =>
            builder.Context with { Controls = [.. builder.Context.Controls, .. controls] };

        QubitStep[] Run(CallValue body, Setting inner) => builder.Collect(() => Invoke(body.Expression), inner);
    }

    private void Invoke(IOperation? callable, params CallValue[] arguments)
    {
        switch ((callable?.WithoutConversions() as IDelegateCreationOperation)?.Target)
        {
            case IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda:
                builder.Calls.Enter(new(lambda.Symbol, lambda.Body, builder.Context.Body), arguments);
                break;
            case IMethodReferenceOperation { Instance: null or IInstanceReferenceOperation } group:
                builder.Calls.Call(group.Method, arguments, group.Syntax);
                break;
            default:
                builder.Statements.Visit(callable);
                builder.Escape(
                    arguments.SelectMany(argument => argument.Value as Segment[] ?? []),
                    (callable ?? builder.Context.Body.Root).Syntax);
                break;
        }
    }
}
