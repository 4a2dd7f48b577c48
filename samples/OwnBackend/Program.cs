using QGen;
using QGen.Circuits;
using QGen.Samples;
using static QGen.Gates;

const int Bits = 8;

var sample = new Sample("Adds 1 to a byte, through a pass and a back end of the sample's own.");
var valueOption = sample.Option("--value", "The number to start from.", 127);

return sample.Run(args, run =>
{
    var value = run.Value(valueOption, 0, (1 << Bits) - 1);

    // A bit flips where all lower bits are 1.
    var written = Circuit.From(Bits, qs =>
    {
        for (var bit = Bits - 1; bit >= 0; bit--)
        {
            XControlled(qs[..bit], qs[bit]);
        }
    });

    // The computer has no gate with more than two controls, so the circuit is decomposed first.
    var decomposed = written.Decompose();
    var shortened = decomposed.Rewrite(KeepWorkQubits).Rewrite(CancelInverses.Run);

    foreach (var (name, circuit) in new[] { ("decomposed", decomposed), ("shortened", shortened) })
    {
        var computer = new ReversibleComputer();
        var sum = computer.Run(() =>
        {
            using var qs = Register.Allocate(Bits);
            XorConstant(value, qs);
            circuit.Apply(qs);
            return MeasureInteger(qs);
        });
        Console.WriteLine($"{name}: {value} + 1 = {sum} in {computer.GatesRun} gates");
    }
});

// A pass that holds each work qubit from start to end, so that the gates of neighbouring decompositions meet.
static IEnumerable<Instruction> KeepWorkQubits(Block block) =>
[
    .. block.OfType<AllocateInstruction>().Distinct(),
    .. block.Where(instruction => instruction is not (AllocateInstruction or ReleaseInstruction)),
    .. block.OfType<ReleaseInstruction>().Distinct(),
];
