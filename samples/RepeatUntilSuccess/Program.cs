using QGen;
using QGen.Samples;

var sample = new Sample("Repeats a circuit until it has applied an exact rotation, and exports the loop.");
var shotsOption = sample.Option("--shots", "The runs that count attempts.", 4000);

return sample.Run(args, run =>
{
    var shots = run.Value(shotsOption, 1, 10_000_000);
    var circuit = ExactRotation.TurnCircuit();
    Console.WriteLine($"{circuit}\n\n{circuit.ToQasm()}");

    // The circuit's last bit is the final measurement, and is leftmost in a key.
    Console.WriteLine("axis  wanted  circuit");
    foreach (var (axis, wanted) in new[] { (Pauli.X, 0.6), (Pauli.Y, 0.8) })
    {
        var keys = run.Simulator.Probabilities(ExactRotation.TurnAndMeasureCircuit(axis));
        Console.WriteLine($"{axis,4} {wanted,7:F3} {keys.Sum(key => key.Key[0] == '0' ? key.Value : -key.Value),8:F3}");
    }

    var attempts = run.Track("Counting attempts", () => run.Simulator.Sample(shots, () =>
    {
        using var target = Qubit.Allocate();
        return ExactRotation.Turn(target);
    }));
    Console.WriteLine(
        $"attempts: {attempts.Keys.Sum(count => count * attempts.Frequency(count)):F3} on average, and 1.600 in "
        + $"theory");
});
