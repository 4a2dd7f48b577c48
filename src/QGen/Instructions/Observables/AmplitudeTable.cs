using System.Numerics;
using System.Runtime.InteropServices;

namespace QGen.Circuits;

/// <summary>The amplitudes of a state that are not 0, in which an expectation looks up each one's partner.</summary>
internal sealed class AmplitudeTable
{
    private readonly List<ulong> basisStates = [];
    private readonly List<Complex> amplitudes = [];
    private readonly int words;

    // Open addressing: one more than a row's number, or 0 for a free place.
    private readonly int[] places;

    /// <summary>Reads a state by the values of all its qubits.</summary>
    public AmplitudeTable(int qubits, Action<AmplitudeVisitor> visit)
    {
        words = (qubits + 63) / 64;
        visit((basisState, amplitude) =>
        {
            basisStates.AddRange(basisState[..words]);
            amplitudes.Add(amplitude);
        });
        places = new int[checked(2 * (int)BitOperations.RoundUpToPowerOf2((uint)amplitudes.Count))];
        for (var row = 0; row < amplitudes.Count; row++)
        {
            PlaceOf(BasisState(row)) = row + 1;
        }
    }

    public static AmplitudeTable Of(IStateReader state, int[] qubits) =>
        new(qubits.Length, visitor => state.VisitAmplitudes(qubits, visitor));

    /// <summary>The mean of an observable, with one pass for all the terms that flip the same qubits.</summary>
    public double Expectation(PauliSum observable) =>
        observable.Terms.GroupBy(term => MaskOf(term, without: Pauli.Z)).Sum(group => Overlap(group.Key.Span, group))
        / amplitudes.Sum(amplitude => (amplitude * Complex.Conjugate(amplitude)).Real);

    private double Overlap(ReadOnlySpan<ulong> flip, IEnumerable<WeightedPauli> terms)
    {
        // A product of Paulis takes x to i^y (-1)^(x.z) times its partner, where y counts the Ys.
        ReadOnlySpan<Complex> powersOfI = [1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne];
        List<(ValueList<ulong> Parity, Complex Factor)> signs = [];
        foreach (var term in terms)
        {
            signs.Add(
                (MaskOf(term, without: Pauli.X), term.Coefficient * powersOfI[term.Paulis.Span.Count(Pauli.Y) % 4]));
        }

        var (sum, partner) = (0.0, new ulong[words]);
        for (var row = 0; row < amplitudes.Count; row++)
        {
            var own = BasisState(row);
            for (var word = 0; word < words; word++)
            {
                partner[word] = own[word] ^ flip[word];
            }

            if (PlaceOf(partner) - 1 is >= 0 and var other)
            {
                var entry = Complex.Zero;
                foreach (var (parity, factor) in signs)
                {
                    entry += IsOdd(own, parity.Span) ? -factor : factor;
                }

                sum += (Complex.Conjugate(amplitudes[other]) * entry * amplitudes[row]).Real;
            }
        }

        return sum;
    }

    private static bool IsOdd(ReadOnlySpan<ulong> basisState, ReadOnlySpan<ulong> mask)
    {
        var folded = 0UL;
        for (var word = 0; word < mask.Length; word++)
        {
            folded ^= basisState[word] & mask[word];
        }

        return int.IsOddInteger(BitOperations.PopCount(folded));
    }

    private ValueList<ulong> MaskOf(WeightedPauli term, Pauli without)
    {
        var mask = new ulong[words];
        for (var i = 0; i < term.Positions.Count; i++)
        {
            mask[term.Positions[i] >> 6] |= term.Paulis[i] == without ? 0 : 1UL << term.Positions[i];
        }

        return new(mask);
    }

    private ReadOnlySpan<ulong> BasisState(int row) => CollectionsMarshal.AsSpan(basisStates).Slice(row * words, words);

    private ref int PlaceOf(ReadOnlySpan<ulong> basisState)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(basisState));
        for (var next = hash.ToHashCode(); ; next++)
        {
            ref var place = ref places[next & (places.Length - 1)];
            if (place == 0 || BasisState(place - 1).SequenceEqual(basisState))
            {
                return ref place;
            }
        }
    }
}
