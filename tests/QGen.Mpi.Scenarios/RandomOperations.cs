using System.Globalization;
using System.Text;
using static QGen.Gates;

namespace QGen.Mpi.Scenarios;

/// <summary>Seeded random programs, with work qubits and measurements in mid-run.</summary>
public static class RandomOperations
{
    /// <summary>Every outcome of a fixed list of programs, and probabilities on the way.</summary>
    public static string Transcript(Simulator simulator)
    {
        var text = new StringBuilder();
        for (var qubits = 3; qubits <= 14; qubits++)
        {
            simulator.Run(() =>
            {
                var random = new Random(qubits);
                using var qs = Register.Allocate(qubits);
                for (var step = 0; step < 80; step++)
                {
                    Qubit[] picked = [.. qs];
                    random.Shuffle(picked);
                    Step(random, picked[0], picked[1], picked[2], text);
                }

                text.Append(CultureInfo.InvariantCulture, $"= {MeasureInteger(qs)}\n");
            });
        }

        return text.ToString();
    }

    private static void Step(Random random, Qubit a, Qubit b, Qubit c, StringBuilder text)
    {
        var angle = 6 * random.NextDouble();
        switch (random.Next(12))
        {
            case 0:
                CCNOT(a, b, c);
                break;
            case 1:
                RzControlled(a, angle, b);
                break;
            case 2:
                SWAPControlled(random.Next(2) == 0 ? [] : [a], b, c);
                break;
            case 3:
                Exp([Pauli.X, Pauli.Z, Pauli.Y], angle, [a, b, c]);
                break;
            case 4:
                using (var work = Qubit.Allocate())
                {
                    Within(() => CCNOT(a, b, work), apply: () => RyControlled(work, angle, c));
                }

                break;
            case 5:
                text.Append(CultureInfo.InvariantCulture, $"{Inspect.Probability([a, b], 2):F9} {M(c)} ");
                break;
            default:
                U3(angle, 2 * angle, 1, a);
                break;
        }
    }
}
