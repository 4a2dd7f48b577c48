using QGen.Analyzers.Code;
using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

// The members of Gates, blocks included.
internal sealed partial class Lowering
{
    private void LowerGate(string name, Argument[] arguments, Segment[] qubits, SyntaxNode site)
    {
        var constant = arguments is [{ Expression: { } first }, ..] ? ConstantOf(first) : null;
        switch (name)
        {
            case "ApplyToEach" when arguments is [{ Expression: { } operation }, _]:
                ForEachQubit(qubits, CanUnroll(operation), qubit => Invoke(operation, new Argument(null, qubit)));
                break;
            case "XorConstant" when constant is int value and >= 0 && qubits is [var register]:
                foreach (var bit in Enumerable.Range(0, 31).Where(bit => ((value >> bit) & 1) != 0))
                {
                    Emit(Applied(Effect.Flip, [register.Slice(bit, 1)], site) with { Matrix = GateMatrix.X, NeedsDistinctQubits = true });
                }

                break;
            case var _ when GateShape.Of(name, constant is int whole ? whole : constant as double?) is { } shape:
                var own = Math.Min(shape.Controls, qubits.Length);
                Emit(Applied(shape.Effect, [.. qubits.Skip(own)], site) with
                {
                    Controls = [.. context.Controls, .. qubits.Take(own)],
                    Matrix = shape.Matrix,
                    NeedsDistinctQubits = true,
                });
                break;
            default:
                Emit(Applied(name == "XorConstant" ? Effect.Unitary : Effect.Escape, qubits, site));
                break;
        }
    }

    // A cast may change the value, so only conversions that the compiler adds are looked through.
    private object? ConstantOf(IOperation value) => value switch
    {
        { ConstantValue.HasValue: true } => value.ConstantValue.Value,
        IConversionOperation { IsImplicit: true } conversion => ConstantOf(conversion.Operand),
        ILocalReferenceOperation local => context.Body.VariableOf(local.Local).FixedValue?.ConstantValue.Value,
        _ => null,
    };

    private void LowerBlock(string name, Argument[] arguments, SyntaxNode site)
    {
        switch (name, arguments)
        {
            case ("Adjoint", [var body]):
                EmitAll(Step.Invert(Run(body, context)));
                break;
            case ("Controlled", [{ Value: Segment[] controls }, var body]):
                EmitAll(Run(body, ControlledBy(controls)));
                break;
            case ("ControlledOnBits" or "ControlledOnInteger", [_, { Value: Segment[] controls }, var body]):
                var flips = Applied(Effect.Unitary, controls, site) with { Controls = [] };
                EmitAll([flips, .. Run(body, ControlledBy(controls)), flips]);
                break;
            case ("Within", [var compute, var apply]):
                var outer = Run(compute, context with { Controls = [], Locked = [.. context.Locked, .. context.Controls] });
                EmitAll([.. outer, .. Run(apply, context), .. followsState ? Step.Invert(outer) : []]);
                break;
            case ("Named", [_, var body]):
                Invoke(body.Expression);
                break;
            case ("If", [_, var then, ..]):
                Emit(new Branch(Run(then, context), arguments.Length > 2 ? Run(arguments[2], context) : []));
                break;
            default:
                EscapeAll(site);
                break;
        }

        Context ControlledBy(Segment[] controls) => context with { Controls = [.. context.Controls, .. controls] };

        Step[] Run(Argument body, Context inner) => Collect(() => Invoke(body.Expression), inner);
    }

    private void Invoke(IOperation? callable, params Argument[] arguments)
    {
        switch ((callable?.WithoutConversions() as IDelegateCreationOperation)?.Target)
        {
            case IAnonymousFunctionOperation { Symbol.IsAsync: false } lambda:
                Enter(new(lambda.Symbol, lambda.Body, context.Body), arguments);
                break;
            case IMethodReferenceOperation { Instance: null or IInstanceReferenceOperation } group:
                Call(group.Method, arguments, group.Syntax);
                break;
            default:
                Visit(callable);
                Escape(arguments.SelectMany(argument => argument.Value as Segment[] ?? []), (callable ?? context.Body.Root).Syntax);
                break;
        }
    }
}
