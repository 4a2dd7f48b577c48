using System.Numerics;
using QGen.Circuits;
using QGen.Engines.Sparse;
using static QGen.Engines.Stabilizer.BitRows;

namespace QGen.Engines.Stabilizer;

/// <summary>
/// A stabilizer state by its amplitudes: one basis state, and a move to another for each of its coins.
/// </summary>
/// <remarks>
/// It is the bridge between a tableau and the other engines. Its masks have a bit for each of its wires.
/// </remarks>
/// <param name="wires">Its wires. All others are 0.</param>
/// <param name="origin">The basis state where all coins are 0.</param>
/// <param name="phase">The phase of that state's amplitude.</param>
/// <param name="moves">The moves.</param>
internal sealed class AffineState(int[] wires, ulong[] origin, Complex phase, List<AffineState.Move> moves)
{
    private const int MostCoinsToList = 32;

    public static Complex PowerOfI(int turns) => (turns & 3) switch
    {
        0 => Complex.One,
        1 => Complex.ImaginaryOne,
        2 => new(-1, 0),
        _ => new(0, -1),
    };

    /// <summary>Describes the state of a tableau, whose qubits are the given wires.</summary>
    public static AffineState Of(Tableau tableau, int[] wires, Func<ulong[], Complex> phaseAt, Action? heartbeat)
    {
        var space = new OutcomeSpace(tableau, [.. Enumerable.Range(0, tableau.Qubits)], heartbeat);
        List<Move> moves = [];
        foreach (var coin in space.Coins)
        {
            heartbeat?.Invoke();
            var (flips, product, turns) = (space.FlipsOf(coin), new ulong[2 * tableau.Words], 0);
            foreach (var qubit in new SetBits(flips))
            {
                turns += Multiply(product, tableau.ImageOfX(qubit, out var turn)) + turn;
            }

            // The flips times some Z gates leave the state alone, but for a factor.
            var stabilizer = space.Reduce(product, turns);
            moves.Add(new(coin, flips, -stabilizer.Turns & 3, stabilizer.Factors));
        }

        return new(wires, space.Origin, phaseAt(space.Origin), moves);
    }

    /// <summary>A state of some wires alone that gives the same outcomes.</summary>
    public static AffineState Of(OutcomeSpace space, int[] wires) => new(
        wires, space.Origin, 1, space.Coins.ConvertAll(coin => new Move(coin, space.FlipsOf(coin), 0, Signs: [])));

    /// <summary>How many coins are not in a state of their own.</summary>
    public int EntangledCoins() =>
        moves.Count(
            move => move.Flips.Zip(move.Signs, (flips, signs) => BitOperations.PopCount(flips | signs)).Sum() > 1);

    /// <summary>Sends gates that make it from all zeros. No state on the way has more amplitudes.</summary>
    public void Prepare(IGateSink sink)
    {
        sink.Apply(new(new(GateKind.GlobalPhase, phase.Phase), [], []));
        foreach (var place in new SetBits(origin))
        {
            sink.Put(GateKind.X, wires[place]);
        }

        foreach (var (coin, flips, turns, signs) in moves)
        {
            sink.Put(GateKind.H, wires[coin]);
            if (turns != 0)
            {
                sink.Put(turns == 1 ? GateKind.S : turns == 2 ? GateKind.Z : GateKind.SAdjoint, wires[coin]);
            }

            foreach (var other in new SetBits(signs))
            {
                if (other < coin)
                {
                    sink.Put(GateKind.Z, wires[coin], wires[other]);
                }
            }

            foreach (var other in new SetBits(flips))
            {
                if (other != coin)
                {
                    sink.Put(GateKind.X, wires[other], wires[coin]);
                }
            }
        }
    }

    /// <inheritdoc cref="IStateReader.VisitAmplitudes"/>
    public void Visit(ReadOnlySpan<int> asked, AmplitudeVisitor visitor, Action? heartbeat)
    {
        if (moves.Count > MostCoinsToList)
        {
            throw new QuantumException(FormattableString.Invariant(
                $"The qubits have 2^{moves.Count} possible values, and up to 2^{MostCoinsToList} can be listed. ")
                + "Sample them, or ask about fewer with Inspect.Probabilities.");
        }

        var placeOfWire = wires.Index().ToDictionary(each => each.Item, each => each.Index);
        var places = Array.ConvertAll(asked.ToArray(), wire => placeOfWire.GetValueOrDefault(wire, -1));
        int[] coins = [.. moves.Select(move => move.Coin)];
        var flips = moves.ConvertAll(move => Select(move.Flips, places));
        var signs = moves.ConvertAll(move => Select(move.Signs, coins)[0]);
        var (basisState, turns) = (Select(origin, places), 0);
        var amplitude = phase * Math.Sqrt(Math.ScaleB(1, -moves.Count));

        // In the order of a Gray code, each state is one move from the last.
        for (var count = 0UL; ; count++)
        {
            visitor(basisState, amplitude * PowerOfI(turns));
            var next = BitOperations.TrailingZeroCount(count + 1);
            if (next == moves.Count)
            {
                return;
            }

            (next >= 16 ? heartbeat : null)?.Invoke();
            var minuses = BitOperations.PopCount(signs[next] & (count ^ (count >> 1)));
            turns = (turns + moves[next].Turns + (2 * minuses)) & 3;
            Xor(basisState, flips[next]);
        }
    }

    private static ulong[] Select(ulong[] mask, int[] places)
    {
        var selected = new ulong[WordsFor(places.Length)];
        for (var i = 0; i < places.Length; i++)
        {
            selected[i >> 6] |= (uint)places[i] < 64 * mask.Length && Has(mask, places[i]) ? 1UL << i : 0;
        }

        return selected;
    }

    /// <summary>Leads from any basis state of the state to another. Moves are in the order of their coins.</summary>
    /// <param name="Coin">The wire that this move alone flips.</param>
    /// <param name="Flips">All the wires that it flips.</param>
    /// <param name="Turns">The amplitude is multiplied by i to this power.</param>
    /// <param name="Signs">And by -1 for each of these coins that was 1.</param>
    internal sealed record Move(int Coin, ulong[] Flips, int Turns, ulong[] Signs);
}
