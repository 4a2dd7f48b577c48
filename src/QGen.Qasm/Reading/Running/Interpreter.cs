using System.Diagnostics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Runs a program's statements as they are parsed, and so builds its circuit.</summary>
internal sealed partial class Interpreter
{
    private readonly CircuitBuilder builder = new();
    private readonly Declarations declarations;
    private readonly Budget budget;
    private readonly Evaluator evaluator;
    private readonly Expansion expansion;
    private readonly Includes includes = new();
    private Emitter emitter;
    private int qubitCount;
    private int bitCount;

    /// <summary>How many boxes and conditionals are open.</summary>
    private int depth;

    private Interpreter(QasmVersion version, Budget budget)
    {
        this.budget = budget;
        declarations = new(version);
        evaluator = new(version, budget);
        expansion = new(evaluator, budget);
        emitter = new(builder);
    }

    public static Circuit Read(Source source, long maxOperations, CancellationToken cancellationToken)
    {
        var lexer = new Lexer(source);
        if (lexer.Current.Kind == TokenKind.End)
        {
            throw lexer.Current.Place.Error("The input holds no OpenQASM program: it is empty, or all comments.");
        }

        var interpreter = new Interpreter(VersionLine.Read(lexer) ?? VersionLine.Infer(source), new(maxOperations, cancellationToken));
        interpreter.RunFile(lexer);
        interpreter.emitter.FlushPhase();
        return interpreter.builder.Build();
    }

    private void RunFile(Lexer lexer)
    {
        includes.Enter(lexer.Source);
        var parser = new Parser(lexer, declarations);
        while (parser.Next() is { } statement)
        {
            Run(statement);
        }

        includes.Exit();
    }

    private void Run(Statement statement)
    {
        Limits.CheckStack(statement.Place);
        budget.SpendSteps(1, statement.Place);
        switch (statement)
        {
            case GateStatement call:
                Run(call);
                break;
            case MeasureStatement measurement:
                Run(measurement);
                break;
            case ResetStatement reset:
                Run(reset);
                break;
            case BarrierStatement barrier:
                Run(barrier);
                break;
            case BlockStatement block:
                Array.ForEach(block.Statements, Run);
                break;
            case IfStatement choice:
                Run(choice);
                break;
            case ForStatement loop:
                Run(loop);
                break;
            default:
                Declare(statement);
                break;
        }
    }

    private void Run(MeasureStatement measurement)
    {
        var qubits = evaluator.Select(measurement.Qubits);
        Selection? bits = measurement.Bits is null ? null : evaluator.Select(measurement.Bits);
        if (bits is { Count: var count } && count != qubits.Count)
        {
            throw measurement.Place.Error($"This measures {Wording.Count(qubits.Count, "qubit")} into {Wording.Count(count, "bit")}.");
        }

        budget.Spend(qubits.Count, measurement.Place);
        emitter.FlushPhase();
        for (var i = 0; i < qubits.Count; i++)
        {
            builder.Measure(qubits[i], bits?[i] ?? MeasureStep.NoBit);
        }
    }

    private void Run(ResetStatement reset)
    {
        var qubits = evaluator.Select(reset.Qubits);
        budget.Spend(qubits.Count, reset.Place);
        emitter.FlushPhase();
        foreach (var qubit in qubits.Items)
        {
            builder.Reset(qubit);
        }
    }

    private void Run(IfStatement choice)
    {
        var condition = evaluator.Decide(choice.Condition);
        budget.Spend(1, choice.Place);
        if (condition == Conditions.Always || condition == Conditions.Never)
        {
            Run((condition == Conditions.Always ? choice.Then : choice.Else) ?? new BlockStatement([], choice.Place));
            return;
        }

        Limits.CheckNesting(++depth, choice.Place);
        emitter.FlushPhase();
        builder.BeginIf(condition);
        Run(choice.Then);
        emitter.FlushPhase();
        if (choice.Else is not null)
        {
            builder.Else();
            Run(choice.Else);
            emitter.FlushPhase();
        }

        builder.EndIf();
        depth--;
    }

    private void Run(ForStatement loop)
    {
        var (count, valueAt) = ValuesOf(loop.Values);
        budget.Require(count == 0 ? 0 : Math.Max(expansion.AtLeast(loop), count * (1 + expansion.AtLeast(loop.Body))), loop.Place);
        for (long i = 0; i < count; i++)
        {
            budget.Spend(1, loop.Place);
            evaluator.Bind(loop, valueAt(i));
            Run(loop.Body);
        }
    }

    private (long Count, Func<long, Value> ValueAt) ValuesOf(Selector values)
    {
        switch (values)
        {
            case RangeSelector range:
                var (start, step, count) = evaluator.Progression(range);
                return (count, i => Value.Int(start + (i * step)));
            case SetSelector set:
                return (set.Items.Length, i => evaluator.Evaluate(set.Items[i]));
            case IndexSelector { Index: var expression }:
                var bits = evaluator.Evaluate(expression);
                return bits.Kind == TypeKind.Bits
                    ? (bits.Type.Width, i => Value.Bool(bits.Bit((int)i)))
                    : throw expression.Place.Error($"A loop goes over a range, a set or a bit string, not over a value of type {bits.Type}.");
            default:
                throw new UnreachableException();
        }
    }
}
