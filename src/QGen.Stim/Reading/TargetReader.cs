using static System.FormattableString;

namespace QGen.Stim.Reading;

/// <summary>Reads the targets of a statement, up to the end of its line, and checks that its gate takes them.</summary>
internal sealed class TargetReader(Scanner scanner, Census census)
{
    private readonly List<Target> targets = [];

    public Target[] Read(StimGate gate)
    {
        targets.Clear();
        while (true)
        {
            var isSpaced = scanner.SkipSpaces();
            if (scanner.IsAtLineEnd)
            {
                return targets.Count % gate.Arity == 0 ? [.. targets] : throw new StimException(
                    scanner.Place, $"{gate.Name} takes pairs of targets, and one is left over.");
            }

            var isJoined = targets.Count > 0 && TakesPaulis(gate) && gate.Family != Family.Observable
                && scanner.TryTake('*');
            if (!scanner.SkipSpaces() && !isSpaced && !isJoined)
            {
                throw scanner.Unexpected("a space or the end of the line");
            }

            var place = scanner.Place;
            var target = ReadOne(isJoined);
            targets.Add(FaultOf(target, gate) is { } fault ? throw new StimException(place, fault) : target);
            census.Qubits = Math.Max(census.Qubits, target.IsBit || gate.Family == Family.Pad ? 0 : target.Value + 1);
        }
    }

    private static bool TakesPaulis(StimGate gate) =>
        gate.TakesProducts || gate.Family is Family.CorrelatedError or Family.ElseCorrelatedError or Family.Observable;

    private static string Wanted(StimGate gate) => gate.Family switch
    {
        Family.Tick or Family.ShiftCoordinates => "no targets",
        Family.Detector => "only records, such as rec[-1]",
        Family.Observable => "only records and Paulis, such as rec[-1] and X0",
        Family.Pad => "only the values 0 and 1",
        _ when TakesPaulis(gate) => "only Paulis, such as X0",
        _ when gate.TakesBitAt(0) || gate.TakesBitAt(1) => "qubits, and a record or a sweep bit only as the Z control",
        _ => gate.HasResults ? "only qubits" : "only qubits, with no '!'",
    };

    private Target ReadOne(bool isJoined)
    {
        var kind = scanner.Next == 'r' && scanner.TryTake("rec[") ? TargetKind.Record
            : scanner.Next == 's' && scanner.TryTake("sweep[") ? TargetKind.Sweep
            : TargetKind.Qubit;
        if (kind == TargetKind.Qubit)
        {
            var isInverted = scanner.TryTake('!');
            var pauli = scanner.TryTakePauli();
            var qubit = ReadNumber(pauli is null ? "a target" : "the number of a qubit");
            return new(pauli is null ? kind : TargetKind.Pauli, qubit, pauli ?? Pauli.I, isInverted, isJoined);
        }

        if (kind == TargetKind.Record)
        {
            scanner.Take('-');
        }

        var value = ReadNumber("a number");
        scanner.Take(']');
        return new(kind, value, Pauli.I, IsInverted: false, isJoined);
    }

    private int ReadNumber(string expected) => (int)Math.Min(int.MaxValue, scanner.ReadWhole(expected));

    private string? FaultOf(Target target, StimGate gate)
    {
        var isTaken = (target.Kind, gate.Family) switch
        {
            (TargetKind.Pauli, _) => TakesPaulis(gate),
            (TargetKind.Record, Family.Detector or Family.Observable) => true,
            (TargetKind.Record or TargetKind.Sweep, _) => gate.TakesBitAt(targets.Count % 2),
            (_, Family.Pad) => target.Value <= 1 && !target.IsInverted,
            (_, Family.Detector or Family.Tick or Family.ShiftCoordinates) => false,
            _ => !TakesPaulis(gate) && (gate.HasResults || !target.IsInverted),
        };
        return !isTaken ? $"{gate.Name} takes {Wanted(gate)}."
            : targets.Count % gate.Arity == 1 && targets[^1].Kind == target.Kind && targets[^1].Value == target.Value
                ? $"{gate.Name} has the same target twice in a pair."
            : target.Kind switch
            {
                TargetKind.Record when target.Value == 0 || target.Value > census.SoFar.Results => Invariant(
                    $"There is no such record: there are {census.SoFar.Results} so far, and the last is rec[-1]."),
                TargetKind.Sweep when target.Value >= Census.MaxSweepBits =>
                    Invariant($"The sweep bit is past the limit of {Census.MaxSweepBits:N0} sweep bits."),
                TargetKind.Qubit or TargetKind.Pauli when target.Value >= Census.MaxQubits =>
                    Invariant($"The qubit is past the limit of {Census.MaxQubits:N0} qubits."),
                _ => null,
            };
    }
}
