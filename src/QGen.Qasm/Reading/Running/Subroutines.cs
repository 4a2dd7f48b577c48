using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Runs the calls of subroutines. One that takes qubits becomes a box with its name.</summary>
internal sealed class Subroutines(Machine machine, Evaluator evaluator, Assignments assignments, Action<Statement> run)
{
    // From here on, calls that each make two more could take very long.
    private const int OrdinaryDepth = 8;

    // The calls that are running, each with a name for its result if it has one.
    private readonly Stack<(Subroutine Subroutine, Symbol? Result)> running = new();

    public Value Evaluate(SubroutineCall call) =>
        Run(call) ?? throw call.Place.Error($"'{call.Subroutine.Routine.Name}' returns no value.");

    public Value? Run(SubroutineCall call)
    {
        var (subroutine, arguments, place) = call;
        var isReference = Array.ConvertAll(subroutine.Parameters, parameter => parameter.IsReference);
        Reference[] references = [.. arguments.Where((_, i) => isReference[i]).Cast<Reference>()];
        var values = evaluator.EvaluateAll(
            [.. arguments.Where((_, i) => !isReference[i])], isKept: Expression.AnyHasEffects([.. references]));
        var name = $"{subroutine.Routine.Name}_result";
        var result = subroutine.Result is { } type
            ? machine.Memory.Allocate(name, place, evaluator.TypeOf(type))
            : null;
        var slot = result is null
            ? null
            : new Symbol(name, SymbolKind.Variable, place, isGlobal: false) { Binding = result };
        evaluator.Resolver.Resolve(references, found =>
        {
            Queue<Binding> shared = new(found);
            Queue<Value> copied = new(values);
            Enter(call, slot,
                [.. isReference.Select(isShared => isShared ? shared.Dequeue() : new Fixed(copied.Dequeue()))]);
        });
        return result is null ? null : machine.Storage.Load(result, place);
    }

    public void Run(JumpStatement jump)
    {
        if (jump.Kind == JumpKind.End && running.Any(call => call.Result is not null))
        {
            throw jump.Place.Unsupported("'end' inside a subroutine that returns a value");
        }

        if (jump.Kind == JumpKind.Return)
        {
            var (subroutine, result) = running.Peek();
            if (result is null != jump.Result is null)
            {
                throw jump.Place.Error($"'{subroutine.Routine.Name}' returns {(result is null ? "no" : "a")} value.");
            }

            if (result is not null)
            {
                assignments.Run(new(result, [], jump.Place), jump.Result!);
            }
        }

        machine.Jumps.Take(jump.Kind, jump.Place);
    }

    private static CircuitArgument Describe(Parameter parameter) => parameter.Symbol.Binding switch
    {
        Selection qubits => CircuitArgument.OfQubits(parameter.Symbol.Name, [.. qubits.Items]),
        var other => CircuitArgument.OfValue(parameter.Symbol.Name, (other as Fixed)?.Value switch
        {
            { Term: BooleanConstant(var truth) } => truth,
            { Term: RealConstant(var real), Second: null } => real,
            { Term: IntegerConstant(var number), IsWhole: true } when number.GetBitLength() < 64 => (long)number,
            _ => null,
        }),
    };

    private void Enter(SubroutineCall call, Symbol? result, Binding[] arguments)
    {
        var (subroutine, _, place) = call;
        var locals = subroutine.Routine.Locals;
        var isRecursive = running.Any(earlier => earlier.Subroutine == subroutine);
        var putAside = isRecursive ? locals.ConvertAll(local => local.Binding) : [];
        machine.Budget.Spend(1 + ((arguments.Length + putAside.Count + running.Count) / 8), place);
        if (++machine.Emitter.Depth > Limits.Nesting && isRecursive)
        {
            throw place.Error(
                $"The recursion of '{subroutine.Routine.Name}' is deeper than the limit of {Limits.Nesting} levels.");
        }

        Limits.CheckNesting(machine.Emitter.Depth, place);
        running.Push((subroutine, result));
        machine.Memory.CallDepth++;
        if (isRecursive || running.Count > OrdinaryDepth)
        {
            machine.Budget.RunOpenEnded("This chain of calls", place, () => RunInBox(call, arguments));
        }
        else
        {
            RunInBox(call, arguments);
        }

        machine.Memory.CallDepth--;
        machine.Emitter.Depth--;
        running.Pop();
        foreach (var (local, binding) in locals.Zip(putAside))
        {
            local.Binding = binding;
        }
    }

    private void RunInBox(SubroutineCall call, Binding[] arguments)
    {
        var (subroutine, name) = (call.Subroutine, call.Subroutine.Routine.Name);
        for (var i = 0; i < arguments.Length; i++)
        {
            subroutine.Parameters[i].Symbol.Binding =
                Pass(arguments[i], subroutine.Parameters[i], call.Arguments[i].Place);
        }

        var header = Array.Exists(arguments, argument => argument is Selection)
            ? new CallHeader(name, [.. subroutine.Parameters.Select(Describe)])
            : null;
        if (header is not null)
        {
            machine.Emitter.BeginBlock();
        }

        var hasReturned = machine.Jumps.Catch(JumpKind.Return, subroutine.Place, () => run(subroutine.Body!));
        if (subroutine.Result is not null && hasReturned == Conditions.Never)
        {
            throw subroutine.Place.Error($"'{name}' ends without returning a value.");
        }

        if (header is not null && machine.Emitter.EndBlock() is { Count: > 0 } body)
        {
            machine.Emitter.Add(new CallInstruction(header, body));
        }
    }

    private Binding Pass(Binding argument, Parameter parameter, Place place)
    {
        var (symbol, syntax, count) = parameter;
        if (argument is Selection qubits)
        {
            var size = count is null ? 1 : evaluator.Size(count, "A register's size");
            machine.Budget.Spend(size / 8, place);
            return qubits.Count == size
                ? qubits with { IsSingle = count is null }
                : throw place.Error($"'{symbol.Name}' takes {Wording.Count(size, "qubit")}, but got {qubits.Count}.");
        }

        var type = evaluator.TypeOf(syntax!);
        if (parameter.IsReference)
        {
            return argument is Cells array && array.Type == type && Fits(array.Shape)
                ? array
                : throw place.Error($"'{symbol.Name}' takes an array of {type}, with the shape that it declares.");
        }

        return machine.Storage.Bind(symbol, Casts.Implicit(((Fixed)argument).Value, type, place));

        bool Fits(int[] shape) =>
            count is null
                ? shape.SequenceEqual(evaluator.ShapeOf(syntax!))
                : shape.Length == evaluator.Size(count, "A rank");
    }
}
