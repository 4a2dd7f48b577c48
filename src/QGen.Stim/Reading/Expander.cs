using System.Runtime.InteropServices;
using QGen.Circuits;
using static System.FormattableString;

namespace QGen.Stim.Reading;

/// <summary>Turns statements into a circuit. A loop is written out unless all its passes mean the same.</summary>
internal sealed class Expander
{
    // Whether an error of the current chain has happened. A work qubit that each error flips gives it its value.
    private static readonly Variable HasErred = new(0, "erred", ExpressionType.Boolean);

    private readonly CircuitBuilder builder = new();
    private readonly Census census;
    private readonly CancellationToken cancellation;
    private readonly Measurements results;
    private readonly Dictionary<Statement, List<Instruction>> unvarying = [];
    private readonly List<double> shift = [];
    private readonly int? flagQubit;

    public Expander(Census census, CancellationToken cancellation)
    {
        (this.census, this.cancellation) = (census, cancellation);
        flagQubit = census.HasLooseElse ? census.Qubits : null;
        results = new(builder.Add, spareQubit: (flagQubit + 1) ?? census.Qubits);
    }

    public Circuit Build(List<Statement> statements)
    {
        builder.AddQubits("q", census.Qubits);
        if (census.SoFar.Results > 0)
        {
            builder.AddBits("rec", (int)census.SoFar.Results);
        }

        if (flagQubit is { } flag)
        {
            builder.Add(new AllocateInstruction(flag));
            statements.ForEach(Add);
            builder.Add(new ReleaseInstruction(flag, ReleaseKind.Measured));
        }
        else
        {
            statements.ForEach(Add);
        }

        return builder.Build();
    }

    private void Add(Statement statement)
    {
        cancellation.ThrowIfCancellationRequested();
        Tag(statement, statement.Tag);
        if (statement.Gate.Family == Family.Repeat)
        {
            Repeat(statement);
        }
        else if (statement.Gate.HasResults)
        {
            results.Add(statement);
        }
        else
        {
            var instructions = unvarying.GetValueOrDefault(statement) ?? Translate(statement);
            instructions.ForEach(builder.Add);
            if (!statement.Varies)
            {
                unvarying[statement] = instructions;
            }
        }

        Tag(statement, null);
    }

    private void Tag(Statement statement, string? text)
    {
        if (statement.Tag is not null)
        {
            builder.Add(new AnnotationInstruction(StimGate.TagNote, []) { Text = text });
        }
    }

    private void Repeat(Statement loop)
    {
        if (loop.Varies)
        {
            for (var pass = 0; pass < loop.Passes; pass++)
            {
                loop.Children.ForEach(Add);
            }

            return;
        }

        builder.BeginBlock();
        loop.Children.ForEach(Add);
        builder.Add(new RepeatInstruction((int)loop.Passes, builder.EndBlock()));
    }

    private List<Instruction> Translate(Statement statement)
    {
        var (gate, targets) = (statement.Gate, statement.Targets);
        List<Instruction> made = [];
        switch (gate.Family)
        {
            case Family.Unitary when gate.Arity == 1:
                var single = Unitaries.OneQubit(gate.Name);
                Array.ForEach(targets, target => made.Add(new GateInstruction(single, [], [target.Value])));
                break;
            case Family.Unitary:
                for (var i = 0; i < targets.Length; i += 2)
                {
                    made.AddRange(OnPair(gate.Name, targets[i], targets[i + 1]));
                }

                break;
            case Family.Noise:
                var channel = Channels.Of(statement);
                for (var i = 0; i < targets.Length; i += gate.Arity)
                {
                    made.Add(new NoiseInstruction(channel, QubitsOf(targets.AsSpan(i, gate.Arity))));
                }

                break;
            case Family.Reset:
                foreach (var target in targets)
                {
                    made.Add(new ResetInstruction(target.Value));
                    made.AddRange(Unitaries.ToZ(gate.Basis, target.Value) is { } turn ? [turn.Inverse] : []);
                }

                break;
            case Family.PhaseProduct:
                made.AddRange(PauliProduct.AllIn(statement)
                    .Select(product => Unitaries.RootOf(product, gate.Name == "SPP_DAG")).OfType<Instruction>());
                break;
            case Family.CorrelatedError or Family.ElseCorrelatedError:
                made.AddRange(OfChain(statement));
                break;
            case Family.ShiftCoordinates:
                shift.AddRange(new double[Math.Max(0, statement.Arguments.Length - shift.Count)]);
                Shifted(statement).Span.CopyTo(CollectionsMarshal.AsSpan(shift));
                break;
            default:
                made.Add(NoteOf(statement));
                break;
        }

        return made;
    }

    private Instruction NoteOf(Statement statement) => statement.Gate.Family switch
    {
        Family.Detector => new DetectorInstruction(BitsOf(statement.Targets), Shifted(statement)),
        Family.Observable => ObservableOf(statement),
        Family.Tick => new AnnotationInstruction(AnnotationInstruction.Tick, []),
        Family.QubitCoordinates => Note(AnnotationInstruction.Coordinates, statement, Shifted(statement)),
        _ => Note(StimGate.NotePrefix + statement.Gate.Name, statement, [.. statement.Arguments]),
    };

    private static AnnotationInstruction Note(string name, Statement statement, ValueList<double> values) =>
        new(name, QubitsOf(statement.Targets)) { Values = values };

    private ObservableInstruction ObservableOf(Statement statement)
    {
        var paulis = Array.FindAll(statement.Targets, target => !target.IsBit);
        return new((int)statement.Arguments[0], BitsOf(Array.FindAll(statement.Targets, target => target.IsBit)))
        {
            Paulis = [.. Array.ConvertAll(paulis, target => target.Pauli)],
            Qubits = QubitsOf(paulis),
        };
    }

    private Instruction[] OfChain(Statement statement)
    {
        var noise = Channels.OfChain(statement, flagQubit, census);
        if (flagQubit is not { } flag)
        {
            return noise is null ? [] : [noise];
        }

        return statement.Gate.Family == Family.CorrelatedError
            ? [new ResetInstruction(flag), noise!]
            : [new MeasureInstruction(flag, null) { Variable = HasErred }, new IfInstruction(HasErred, [], [noise!])];
    }

    private Instruction[] OnPair(string name, Target first, Target second)
    {
        if (first.IsBit == second.IsBit)
        {
            return first.IsBit ? [] : Unitaries.TwoQubit(name, first.Value, second.Value);
        }

        var (bit, qubit, letter) = first.IsBit
            ? (first, second, name[^1])
            : (second, first, name == "CZ" ? 'Z' : name[0]);
        ClassicalExpression condition = bit.Kind == TargetKind.Record
            ? new BitValue(results.Count - bit.Value)
            : new Variable(1 + bit.Value, Invariant($"{StimGate.SweepPrefix}{bit.Value}"), ExpressionType.Boolean);
        return [new IfInstruction(condition, [Unitaries.On(Unitaries.KindOf(letter), qubit.Value)], [])];
    }

    private static ValueList<int> QubitsOf(ReadOnlySpan<Target> targets)
    {
        var qubits = new int[targets.Length];
        for (var i = 0; i < qubits.Length; i++)
        {
            qubits[i] = targets[i].Value;
        }

        return ValueList.Create<int>(qubits);
    }

    private ValueList<int> BitsOf(Target[] records)
    {
        var bits = new int[records.Length];
        for (var i = 0; i < bits.Length; i++)
        {
            bits[i] = results.Count - records[i].Value;
        }

        return ValueList.Create<int>(bits);
    }

    private ValueList<double> Shifted(Statement statement)
    {
        double[] values = [.. statement.Arguments];
        for (var i = 0; i < Math.Min(values.Length, shift.Count); i++)
        {
            if (!double.IsFinite(values[i] += shift[i]))
            {
                throw new StimException(statement.Place, "With its shift, a coordinate is no finite number.");
            }
        }

        return ValueList.Create<double>(values);
    }
}
