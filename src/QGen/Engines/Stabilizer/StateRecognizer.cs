using System.Numerics;
using static QGen.Engines.Stabilizer.BitRows;

namespace QGen.Engines.Stabilizer;

/// <summary>Is given the amplitudes of a state, and finds out whether it is a stabilizer state.</summary>
/// <param name="wires">The wires of the basis states. All others are 0.</param>
internal sealed class StateRecognizer(int[] wires)
{
    private const double Tolerance = 1e-11;
    private const double RoundingError = 1e-14;

    private readonly List<(ulong[] BasisState, Complex Amplitude)> rows = [];

    public void Add(ReadOnlySpan<ulong> basisState, Complex amplitude)
    {
        if (amplitude.Magnitude > RoundingError)
        {
            rows.Add((basisState[..WordsFor(wires.Length)].ToArray(), amplitude));
        }
    }

    /// <summary>The state, or null if it is no stabilizer state.</summary>
    public AffineState? Recognize()
    {
        if (!int.IsPow2(rows.Count) || FindMoves() is not { } flips)
        {
            return null;
        }

        // Number the amplitudes by their coins.
        int[] coins = [.. flips.Keys];
        var (amplitudes, origin) = (new Complex[rows.Count], rows[0].BasisState);
        foreach (var (basisState, amplitude) in rows)
        {
            var index = coins.Select((coin, i) => Has(basisState, coin) ? 1 << i : 0).Sum();
            (amplitudes[index], origin) = (amplitude, index == 0 ? basisState : origin);
        }

        List<AffineState.Move> moves = [];
        foreach (var (i, coin) in coins.Index())
        {
            var turns = TurnsBetween(amplitudes[0], amplitudes[1 << i]);
            var (signs, signsByIndex) = (new ulong[origin.Length], 0);
            for (var j = 0; j < coins.Length; j++)
            {
                if (TurnsBetween(amplitudes[1 << j], amplitudes[(1 << j) ^ (1 << i)]) != turns)
                {
                    Flip(signs, coins[j]);
                    signsByIndex |= 1 << j;
                }
            }

            for (var index = 0; index < 1 << i; index++)
            {
                var moved = amplitudes[index] * AffineState.PowerOfI(turns + (2 * int.PopCount(index & signsByIndex)));
                if (!((moved - amplitudes[index | (1 << i)]).Magnitude <= Tolerance * amplitudes[0].Magnitude))
                {
                    return null;
                }
            }

            moves.Add(new(coin, flips[coin], turns, signs));
        }

        return new(wires, origin, amplitudes[0] / amplitudes[0].Magnitude, moves);
    }

    private static int TurnsBetween(Complex from, Complex to) => (int)Math.Round((to / from).Phase / (Math.PI / 2)) & 3;

    // A basis for the differences of the basis states, by the bit that each alone has; null if they span too many.
    private SortedList<int, ulong[]>? FindMoves()
    {
        SortedList<int, ulong[]> flips = [];
        foreach (var (basisState, _) in rows)
        {
            ulong[] difference = [.. basisState];
            Xor(difference, rows[0].BasisState);
            foreach (var (known, move) in flips)
            {
                Xor(difference, Has(difference, known) ? move : []);
            }

            if (First(difference) is >= 0 and var coin)
            {
                if (1 << flips.Count == rows.Count)
                {
                    return null;
                }

                foreach (var move in flips.Values)
                {
                    Xor(move, Has(move, coin) ? difference : []);
                }

                flips[coin] = difference;
            }
        }

        return flips;
    }
}
