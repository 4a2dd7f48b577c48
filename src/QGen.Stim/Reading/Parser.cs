using static System.FormattableString;

namespace QGen.Stim.Reading;

/// <summary>Reads the statements of a text, and checks each.</summary>
internal sealed class Parser(Scanner scanner, CancellationToken cancellation)
{
    private const int MaxArguments = 255;
    private const double ProbabilityTolerance = 1e-7;

    // A chain is one channel on all its qubits, which grows with the square of its length.
    private const int LongestChain = 256;

    private readonly Dictionary<string, StimGate> gates = [];
    private readonly List<double> arguments = [];

    public Census Census { get; } = new();

    private TargetReader Targets => field ??= new(scanner, Census);

    public List<Statement> ReadAll()
    {
        List<Statement> statements = [];
        ReadBlock(statements, loop: null, depth: 0);
        return statements;
    }

    // An upper bound on the instructions that one target becomes.
    private static int Weight(StimGate gate) => gate.Family switch
    {
        Family.Unitary => gate.Name is ['X' or 'Y', 'C', _] ? 2 : 1,
        Family.Reset => 2,
        Family.Measure or Family.MeasureAndReset or Family.MeasureProduct or Family.Pad => 6,
        _ => 1,
    };

    private void ReadBlock(List<Statement> block, Statement? loop, int depth)
    {
        while (scanner.SkipToInstruction())
        {
            cancellation.ThrowIfCancellationRequested();
            var place = scanner.Place;
            if (scanner.TryTake('}'))
            {
                _ = loop ?? throw new StimException(place, "This '}' closes no REPEAT block.");
                return;
            }

            var gate = ReadGate(place);
            var tag = scanner.TryTake('[') && scanner.ReadTag() is { Length: > 0 } text ? text : null;
            var numbers = ReadArguments(gate, place);
            if (gate.Family == Family.Repeat)
            {
                block.Add(ReadLoop(gate, place, depth));
            }
            else
            {
                Add(block, new(gate, place, tag, numbers, Targets.Read(gate)));
            }
        }

        if (loop is not null)
        {
            throw new StimException(loop.Place, "This REPEAT block has no closing '}'.");
        }
    }

    private void Add(List<Statement> block, Statement statement)
    {
        var gate = statement.Gate;
        statement.Varies = gate.HasResults || gate.TakesCoordinates
            || Array.Exists(statement.Targets, target => target.Kind == TargetKind.Record);
        var operations = Math.Max(1L, Weight(gate) * (long)statement.Targets.Length / gate.Arity);
        if (gate.Family == Family.ElseCorrelatedError
            && block is [.., { Gate.Family: Family.CorrelatedError or Family.ElseCorrelatedError } first]
            && first.Children.Count < LongestChain)
        {
            first.Children.Add(statement);
        }
        else
        {
            Census.HasLooseElse |= gate.Family == Family.ElseCorrelatedError;
            block.Add(statement);
        }

        Census.Add(
            statement, operations + (gate.Family is Family.CorrelatedError or Family.ElseCorrelatedError ? 3 : 0));
    }

    private StimGate ReadGate(Place place)
    {
        var name = scanner.ReadName();
        return gates.TryGetValue(name, out var known) ? known
            : name.Length == 0 ? throw scanner.Unexpected("the name of an instruction")
            : gates[name] = StimGate.Find(name)
                ?? throw new StimException(place, $"{Scanner.Quote(name)} is no instruction of Stim's format.");
    }

    private Statement ReadLoop(StimGate gate, Place place, int depth)
    {
        scanner.SkipSpaces();
        var loop = new Statement(gate, place, null, [], []) { Passes = scanner.ReadWhole("the number of passes") };
        scanner.SkipSpaces();
        scanner.Take('{');
        if (loop.Passes == 0 || depth == Census.MaxDepth)
        {
            throw new StimException(place, loop.Passes == 0
                ? "A REPEAT block runs at least once."
                : Invariant($"REPEAT blocks are nested past the limit of {Census.MaxDepth}."));
        }

        var before = Census.SoFar;
        ReadBlock(loop.Children, loop, depth + 1);
        Census.Repeat(loop, before);
        loop.Varies = loop.Children.Exists(child => child.Varies);
        return loop;
    }

    private double[] ReadArguments(StimGate gate, Place place)
    {
        arguments.Clear();
        if (scanner.TryTake('('))
        {
            do
            {
                scanner.SkipSpaces();
                arguments.Add(scanner.ReadReal());
                scanner.SkipSpaces();
            }
            while (scanner.TryTake(','));
            scanner.Take(')');
        }

        return FaultOfArguments(gate) is { } fault
            ? throw new StimException(place, $"{gate.Name} {fault}.")
            : [.. arguments];
    }

    private string? FaultOfArguments(StimGate gate)
    {
        var count = arguments.Count;
        var isOptional = gate.IsMeasurement || gate.Arguments is null;
        var number = gate.Arguments ?? MaxArguments;
        if (count > number || (count < number && !isOptional))
        {
            var most = isOptional ? "up to " : "";
            return Invariant($"takes {most}{number} number{(number == 1 ? "" : "s")} in parentheses, not {count}");
        }

        if (gate.Family == Family.Observable)
        {
            return double.IsInteger(arguments[0]) && arguments[0] is >= 0 and < Census.MaxObservables
                ? null
                : Invariant($"takes a whole number from 0 and below {Census.MaxObservables:N0}, not {arguments[0]}");
        }

        var total = 0.0;
        for (var i = 0; i < count && !gate.TakesCoordinates; total += arguments[i++])
        {
            if (arguments[i] is < 0 or > 1)
            {
                return Invariant($"takes probabilities from 0 to 1, not {arguments[i]}");
            }
        }

        return total > 1 + ProbabilityTolerance
            ? Invariant($"has probabilities that add up to {total}, above 1")
            : null;
    }
}
