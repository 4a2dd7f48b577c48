using System.Collections.ObjectModel;
using System.Diagnostics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Runs a program's statements as they are parsed, and so builds its circuit.</summary>
internal sealed class Interpreter
{
    private readonly Includes includes = new();
    private readonly Declarations declarations;
    private readonly Machine machine;
    private readonly Evaluator evaluator;
    private readonly Assignments assignments;
    private readonly Inputs inputs;
    private readonly Declarer declarer;
    private readonly CallEvaluator calls;
    private readonly Subroutines subroutines;
    private readonly Branches branches;
    private readonly Loops loops;
    private readonly Braket braket;

    private Interpreter(QasmVersion version, Budget budget, IReadOnlyDictionary<string, string> given)
    {
        declarations = new(version);
        machine = new(budget);
        evaluator = new(version, machine, call => subroutines!.Evaluate(call));
        assignments = new(machine, evaluator);
        inputs = new(given, assignments);
        declarer = new(machine, evaluator, assignments, inputs);
        calls = new(machine, evaluator, Run);
        subroutines = new(machine, evaluator, assignments, Run);
        branches = new(machine, evaluator, Run);
        loops = new(machine, evaluator, assignments, Run, mayRepeat: () => !calls.IsInGate);
        braket = new(machine, evaluator, assignments, Run);
    }

    public static Circuit Read(
        Source source, long maxOperations, IReadOnlyDictionary<string, string>? given,
            CancellationToken cancellationToken = default)
    {
        var lexer = new Lexer(source);
        if (lexer.Current.Kind == TokenKind.End)
        {
            throw lexer.Current.Place.Error("The input holds no OpenQASM program: it is empty, or all comments.");
        }

        var interpreter = new Interpreter(
            VersionLine.Read(lexer) ?? VersionLine.Infer(source),
            new(maxOperations, cancellationToken),
            given ?? ReadOnlyDictionary<string, string>.Empty);
        interpreter.RunFile(lexer);
        interpreter.inputs.RequireAllUsed(new(source, 0));
        interpreter.declarer.KeepBitsInOutcome();
        return interpreter.machine.Emitter.Build();
    }

    private void RunFile(Lexer lexer)
    {
        includes.Enter(lexer.Source);
        if (lexer.Source.Text.Contains('$', StringComparison.Ordinal))
        {
            declarer.DeclarePhysical(lexer.Source, declarations);
        }

        var parser = new StatementParser(lexer, declarations);
        while (parser.Next() is { } statement)
        {
            machine.Budget.BeginStatement();
            try
            {
                machine.Jumps.RunAtTopLevel(() => Run(statement), statement.Place);
            }
            catch (InsufficientExecutionStackException)
            {
                throw Limits.StackTooSmall(statement.Place);
            }
        }

        includes.Exit();
    }

    private void Run(Statement statement)
    {
        Limits.CheckStack(statement.Place);
        machine.Budget.SpendSteps(1, statement.Place);
        switch (statement)
        {
            case GateStatement call:
                calls.Run(call);
                break;
            case Assignment(var target, var value):
                assignments.Run(target, value);
                break;
            case ExpressionStatement(var expression):
                Drop(expression);
                break;
            case ResetStatement reset:
                ForEachQubit(reset.Qubits, qubit => new ResetInstruction(qubit));
                break;
            case BarrierStatement barrier:
                calls.Run(barrier, declarer.QubitCount);
                break;
            case IdleStatement idle:
                Check(idle);
                break;
            case BraketStatement pragma:
                braket.Run(pragma);
                break;
            case FeedbackStatement feedback:
                braket.Run(feedback);
                break;
            default:
                Steer(statement);
                break;
        }
    }

    private void Steer(Statement statement)
    {
        switch (statement)
        {
            case BlockStatement block:
                Run(block);
                break;
            case IfStatement choice:
                branches.Run(choice);
                break;
            case SwitchStatement choice:
                branches.Run(choice);
                break;
            case ForStatement loop:
                loops.Run(loop);
                break;
            case WhileStatement loop:
                loops.Run(loop);
                break;
            case JumpStatement jump:
                subroutines.Run(jump);
                break;
            default:
                Declare(statement);
                break;
        }
    }

    private void Declare(Statement statement)
    {
        switch (statement)
        {
            case Include include:
                Run(include);
                break;
            case QubitDeclaration qubits:
                declarer.Declare(qubits);
                break;
            case ValueDeclaration value:
                declarer.Declare(value);
                break;
            case AliasDeclaration alias:
                declarer.Declare(alias);
                break;
            case GateDeclaration(var gate):
                var expansion = new Expansion(evaluator, machine.Budget, opensGates: true);
                gate.LeastExpansion = gate.Body is null ? 0 : expansion.AtLeast(gate.Body);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void Run(BlockStatement block) => machine.Jumps.RunSteps(
        block.Statements.Length,
        index =>
        {
            Run(block.Statements[index]);
            return 1;
        },
        block.Place);

    private void Run(Include include)
    {
        if (GateLibrary.Named(include.FileName) is { } library)
        {
            declarations.Callables.Import(library, include.Place);
            return;
        }

        var lexer = new Lexer(includes.Open(include));
        var start = lexer.Current.Place;
        if (VersionLine.Read(lexer) is { } version && version != declarations.Version)
        {
            throw start.Error("This file is in another version of OpenQASM than the one that includes it.");
        }

        RunFile(lexer);
    }

    private void Drop(Expression expression)
    {
        if (expression is Measurement measurement)
        {
            ForEachQubit(measurement.Qubits, qubit => new MeasureInstruction(qubit, null));
        }
        else
        {
            _ = expression is SubroutineCall call ? subroutines.Run(call) : evaluator.Evaluate(expression);
        }
    }

    private void ForEachQubit(Reference operand, Func<int, Instruction> instruction) =>
        evaluator.Resolver.Resolve([operand], found =>
        {
            var qubits = (Selection)found[0];
            machine.Budget.Spend(qubits.Count, operand.Place);
            foreach (var qubit in qubits.Items)
            {
                machine.Emitter.Add(instruction(qubit));
            }
        });

    private void Check(IdleStatement idle)
    {
        if (idle.Duration is { } length && evaluator.Evaluate(length) is { Kind: not TypeKind.Duration } value
            && value.Term != Terms.Zero)
        {
            throw length.Place.Error($"A duration, such as 100ns, is needed here, but this is of type {value.Type}.");
        }

        evaluator.Resolver.Resolve(idle.Operands, _ => { });
    }
}
