using QGen;
using QGen.Samples;

var sample = new Sample("Teleports a qubit, and compares what arrives with what was sent.");
var thetaOption = sample.Option("--theta", "The polar angle of the state on the Bloch sphere, in radians.", 1.1);
var phiOption = sample.Option("--phi", "Its azimuth, in radians.", 2.3);
var shotsOption = sample.Option("--shots", "The teleportations for each line.", 2000);

return sample.Run(args, run =>
{
    var (theta, phi) = (run.Value(thetaOption, -Math.Tau, Math.Tau), run.Value(phiOption, -Math.Tau, Math.Tau));
    var shots = run.Value(shotsOption, 1, 10_000_000);
    (Pauli Axis, double Sent)[] blochVector =
    [
        (Pauli.X, Math.Sin(theta) * Math.Cos(phi)),
        (Pauli.Y, Math.Sin(theta) * Math.Sin(phi)),
        (Pauli.Z, Math.Cos(theta)),
    ];

    Console.WriteLine($"{Teleporter.TeleportCircuit()}\n");
    Console.WriteLine("axis    sent  received");
    foreach (var (axis, sent) in blochVector)
    {
        var outcomes = run.Track($"Measuring {axis}", () => run.Simulator.Sample(shots, () => Teleporter.SendAndMeasure(theta, phi, axis)));
        Console.WriteLine($"{axis,4} {sent,7:F3} {outcomes.Frequency(Result.Zero) - outcomes.Frequency(Result.One),9:F3}");
    }

    var checks = run.Track("Checking", () => run.Simulator.Sample(shots, () => Teleporter.SendAndUndo(theta, phi)));
    Console.WriteLine($"arrived intact: {checks[Result.Zero]} of {shots}");
});
