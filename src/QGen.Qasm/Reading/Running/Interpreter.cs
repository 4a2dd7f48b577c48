using System.Diagnostics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Runs a program's statements as they are parsed, and so builds its circuit.</summary>
internal sealed class Interpreter
{
    private readonly Emitter emitter = new();
    private readonly Declarations declarations;
    private readonly Budget budget;
    private readonly Evaluator evaluator;
    private readonly Expansion expansion;
    private readonly Includes includes = new();
    private readonly Registers registers;
    private readonly CallEvaluator calls;

    private Interpreter(QasmVersion version, Budget budget)
    {
        this.budget = budget;
        declarations = new(version);
        evaluator = new(version, budget);
        expansion = new(evaluator, budget);
        registers = new(emitter.Builder, evaluator, budget);
        calls = new(evaluator, budget, emitter, Run);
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
        return interpreter.emitter.Build();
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
                calls.Run(call);
                break;
            case MeasureStatement measurement:
                Run(measurement);
                break;
            case ResetStatement reset:
                Run(reset);
                break;
            case BarrierStatement barrier:
                calls.Run(barrier, registers.QubitCount);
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

    private void Declare(Statement statement)
    {
        switch (statement)
        {
            case Include include:
                Declare(include);
                break;
            case RegisterDeclaration register:
                registers.Declare(register);
                break;
            case AliasDeclaration alias:
                registers.Declare(alias);
                break;
            case ValueDeclaration(var symbol, var type, var value, _):
                symbol.Value = Casts.Implicit(evaluator.Evaluate(value), evaluator.TypeOf(type), value.Place);
                break;
            case GateDeclaration { Gate: { Body: { } body } gate }:
                gate.LeastExpansion = expansion.AtLeast(body);
                break;
            case InitialBits initial when evaluator.Evaluate(initial.Value).IsTrue:
                throw initial.Place.Unsupported("bits that start with a value other than 0; for a constant, write 'const bit'");
        }
    }

    private void Declare(Include include)
    {
        if (GateLibraries.VersionOf(include.FileName) is { } library)
        {
            declarations.Import(GateLibraries.Of(library), isOwnVersion: library == declarations.Version, include.Place);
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
            emitter.Builder.Add(new MeasureInstruction(qubits[i], bits?[i]));
        }
    }

    private void Run(ResetStatement reset)
    {
        var qubits = evaluator.Select(reset.Qubits);
        budget.Spend(qubits.Count, reset.Place);
        emitter.FlushPhase();
        foreach (var qubit in qubits.Items)
        {
            emitter.Builder.Add(new ResetInstruction(qubit));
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

        Limits.CheckNesting(++calls.Expander.Depth, choice.Place);
        emitter.FlushPhase();
        emitter.Builder.Add(new IfInstruction(condition, BlockOf(choice.Then), BlockOf(choice.Else)));
        calls.Expander.Depth--;
    }

    private Block BlockOf(Statement? branch)
    {
        emitter.BeginBlock();
        if (branch is not null)
        {
            Run(branch);
        }

        return emitter.EndBlock();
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
