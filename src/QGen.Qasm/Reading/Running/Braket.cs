using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Runs what only Braket has: matrices and noise in pragmas, and feedback through numbered bits.</summary>
internal sealed class Braket(Machine machine, Evaluator evaluator, Assignments assignments, Action<Statement> run)
{
    // Braket takes entries that were rounded to about six digits.
    private const double RoundingError = 1e-5;
    private const double OwnTolerance = 1e-12;
    private const int WidestUnitary = 8;
    private const int WidestKraus = 5;

    private readonly Dictionary<long, Cell> feedbackBits = [];

    public void Run(BraketStatement pragma) => evaluator.Resolver.Resolve(pragma.Operands, found =>
    {
        var (name, place) = (pragma.Name, pragma.Place);
        machine.Budget.Spend(found.Sum(operand => (double)((Selection)operand).Count), place);

        // Braket's first qubit is the highest bit of a matrix's indices, and ours is the lowest.
        int[] qubits = [.. found.SelectMany(operand => ((Selection)operand).Items)];
        qubits = name is "unitary" or "kraus" ? [.. qubits.Reverse()] : qubits;
        if (qubits.Length == 0 || qubits.Distinct().Count() < qubits.Length)
        {
            throw place.Error($"'{name}' needs one or more qubits, each named once.");
        }

        try
        {
            machine.Emitter.Add(name == "unitary"
                ? new GateInstruction(new(GateDefinition.FromMatrix(UnitaryOf(pragma, qubits.Length))), [], qubits)
                : new NoiseInstruction(ChannelOf(pragma, qubits.Length), [.. qubits]));
        }
        catch (ArgumentException fault)
        {
            throw place.Error(fault.Message.Split(" (Parameter")[0]);
        }
    });

    public void Run(FeedbackStatement feedback)
    {
        var (key, place) = (evaluator.Integer(feedback.Key, "A feedback key"), feedback.Place);
        if (feedback.Action is not ExpressionStatement { Expression: Measurement measurement })
        {
            var bit = feedbackBits.GetValueOrDefault(key)
                ?? throw place.Error($"No 'measure_ff' has set the key {key}.");
            machine.Flow.Branch(Memory.Read(bit), () => run(feedback.Action), otherwise: null, place);
            return;
        }

        if (!feedbackBits.TryGetValue(key, out var cell))
        {
            var name = FormattableString.Invariant($"feedback_{key}");
            feedbackBits[key] = cell = machine.Memory.AllocateFlag(name, place, Journal.BeforeAll);
        }

        var target = new Symbol("feedback", SymbolKind.Variable, place, isGlobal: false)
        {
            Binding = new Cells(new(TypeKind.Bool), [], new[] { cell }),
        };
        assignments.Run(new(target, [], place), measurement);
    }

    // Takes the rounding out of matrices that nearly preserve the trace, by Newton's steps towards ones that do.
    private static Matrix<Complex>[] Polished(Matrix<Complex>[] matrices)
    {
        var identity = CreateMatrix.DenseIdentity<Complex>(matrices[0].RowCount);
        for (var round = 0; round < 2; round++)
        {
            var excess =
                matrices.Aggregate(-identity, (sum, each) => sum + each.ConjugateTransposeThisAndMultiply(each));
            if (excess.Enumerate().Max(Complex.Abs) is > OwnTolerance and <= RoundingError)
            {
                matrices = Array.ConvertAll(matrices, each => each * (identity - (excess / 2)));
            }
        }

        return matrices;
    }

    private Matrix<Complex> UnitaryOf(BraketStatement pragma, int qubits) => pragma.Arguments.Length == 1
        ? MatricesOf(pragma, qubits, WidestUnitary)[0]
        : throw Wording.WrongCount(pragma.Name, 1, "argument", pragma.Arguments.Length, pragma.Place);

    private NoiseChannel ChannelOf(BraketStatement pragma, int qubits)
    {
        var (name, arguments, _, place) = pragma;
        if (name == "kraus" && arguments is not [])
        {
            return NoiseChannel.FromKraus(MatricesOf(pragma, qubits, WidestKraus));
        }

        var known = BraketChannel.Named(name)
            ?? throw place.Error($"'{name}' is no noise channel that QGen knows here.");
        var channel = arguments.Length == known.Arity
            ? known.Create(Array.ConvertAll(arguments, ProbabilityOf))
            : throw Wording.WrongCount(name, known.Arity, "parameter", arguments.Length, place);
        return channel.QubitCount == qubits
            ? channel
            : throw Wording.WrongCount(name, channel.QubitCount, "qubit", qubits, place);
    }

    private double ProbabilityOf(Expression argument) => evaluator.Evaluate(argument).AsReal(argument.Place) switch
    {
        RealConstant(>= 0 and <= 1 and var probability) => probability,
        RealConstant => throw argument.Place.Error("A probability is from 0 to 1."),
        _ => throw Wording.NotKnown("A probability", argument.Place),
    };

    private Matrix<Complex>[] MatricesOf(BraketStatement pragma, int qubits, int widest)
    {
        var size = qubits <= widest
            ? 1 << qubits
            : throw pragma.Place.Error($"'{pragma.Name}' acts on at most {widest} qubits.");
        return Polished(Array.ConvertAll(pragma.Arguments, argument =>
        {
            var (shape, items) = assignments.ItemsOf(argument);
            machine.Budget.Spend(items.Length * (1.0 + (size / 8)), argument.Place);
            return shape.SequenceEqual([size, size])
                ? CreateMatrix.Dense(
                    size, size, (row, column) => Complexes.Known(items[(row * size) + column], argument.Place))
                : throw argument.Place.Error(
                    $"A matrix on these qubits is {size} by {size}, but this is {Wording.Shape(shape)}.");
        }));
    }
}
