using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using QGen;
using QGen.Mpi;
using QGen.Mpi.Scenarios;
using QGen.Qasm;
using static QGen.Gates;

// The programs that the MPI tests launch. In most, the last rank misbehaves.
var simulator = new MpiSimulator(args[0] == "unseeded" ? null : 5);
var isLast = MpiSimulator.Rank == MpiSimulator.RankCount - 1;
switch (args[0])
{
    case "random":
        PrintOnce(RandomOperations.Transcript(simulator));
        break;
    case "unseeded":
        Console.Write(RandomOperations.Transcript(simulator).Split('\n')[^2] + "\n");
        break;
    case "probabilities":
        PrintOnce(JsonSerializer.Serialize(args[1..].Select(path => simulator.Probabilities(OpenQasm.Load(path)))));
        break;
    case "round-trip":
        PrintOnce(FormattableString.Invariant($"{simulator.Run(() => RoundTrip(int.Parse(args[1], CultureInfo.InvariantCulture)))}\n"));
        break;
    case "throw-in-run":
        MeasureAfter(_ => GiveUp());
        break;
    case "throw-outside-run" when isLast:
        GiveUp();
        break;
    case "swallow":
        try
        {
            MeasureAfter(_ => GiveUp());
        }
        catch (Exception error)
        {
            Console.WriteLine(error.Message);
        }

        break;
    case "diverge":
        MeasureAfter(qs => T(qs[0]));
        break;
    case "exit-early" when isLast:
        break;
    case "die":
        MeasureAfter(_ => Process.GetCurrentProcess().Kill());
        break;
    default:
        MeasureAfter(_ => { });
        break;
}

static void PrintOnce(string text) => Console.Write(MpiSimulator.Rank == 0 ? text : "");

static void GiveUp() => throw new InvalidOperationException("the last rank gives up");

// Spreads a value over all amplitudes and gathers it again. The check between keeps the two halves from cancelling in the queue.
static long RoundTrip(int qubits)
{
    using var qs = Register.Allocate(qubits);
    XorConstant(1234567, qs);
    Within(() => ApplyToEach(H, qs), apply: () => Inspect.AssertProbability(qs[^1], Result.One, 0.5));
    return MeasureInteger(qs);
}

void MeasureAfter(Action<Register> onLastRank) => simulator.Run(() =>
{
    using var qs = Register.Allocate(6);
    ApplyToEach(H, qs);
    if (isLast)
    {
        onLastRank(qs);
    }

    return MeasureInteger(qs);
});
