using QGen.Circuits;

namespace QGen.Engines.Dense;

/// <summary>What X and Z on each qubit do to a state's memory.</summary>
/// <remarks>Clifford gates that keep Z diagonal can be undone here, with no change to the memory.</remarks>
/// <param name="qubits">How many qubits there are. Each is 0, and has no bit in the index, until it is placed.</param>
/// <param name="imaginaryBit">The bit of a number's index that marks the imaginary parts.</param>
internal sealed class PauliFrame(int qubits, int imaginaryBit)
{
    private static readonly Image I = new(0, 0, 1);
    private static readonly Image MinusOne = new(0, 0, 2);

    private readonly Image[] xs = new Image[qubits];
    private readonly Image[] zs = new Image[qubits];

    /// <summary>The frame of a state with no gate waiting. Its qubit i is the i-th wire.</summary>
    public static PauliFrame Of(ReadOnlySpan<int> wires, WireTable table, StateVector state)
    {
        var frame = new PauliFrame(wires.Length, state.Shape.LaneBits);
        for (var qubit = 0; qubit < wires.Length; qubit++)
        {
            var entry = table[wires[qubit]];
            if (entry.Slot != 0)
            {
                frame.Place(qubit, state.Layout.PositionOf(Bits.Lowest(entry.Slot)));
            }

            if (entry.IsFlipped)
            {
                frame.UndoNot(qubit);
            }
        }

        return frame;
    }

    /// <summary>Makes a qubit the bit at a position of an amplitude's index.</summary>
    public void Place(int qubit, int position)
    {
        var bit = Bits.One(position < imaginaryBit ? position : position + 1);
        (xs[qubit], zs[qubit]) = (new(bit, 0, 0), new(0, bit, 0));
    }

    public void UndoNot(int qubit) => zs[qubit] *= MinusOne;

    public void UndoControlledNot(int control, int target)
    {
        xs[control] *= xs[target];
        zs[target] *= zs[control];
    }

    public void UndoControlledZ(int first, int second)
    {
        xs[first] *= zs[second];
        xs[second] *= zs[first];
    }

    /// <summary>Undoes some S gates, each of which turns X into iXZ.</summary>
    public void UndoS(int qubit, int times)
    {
        for (var i = 0; i < times; i++)
        {
            xs[qubit] *= I * zs[qubit];
        }
    }

    public ParityCondition WhereOne(int qubit) => new(zs[qubit].Parity, IsOdd: zs[qubit].PowerOfI == 0);

    /// <summary>
    /// The terms of an observable, but for those that flip a qubit in a basis state and so have no mean.
    /// </summary>
    public List<RealPauli> Map(PauliSum observable)
    {
        List<RealPauli> terms = new(observable.Terms.Count);
        foreach (var (coefficient, positions, paulis) in observable.Terms.Span)
        {
            if (Map(positions.Span, paulis.Span, powerOfI: 0) is { } term)
            {
                terms.Add(term with { Factor = term.Factor * coefficient });
            }
        }

        return terms;
    }

    /// <summary>A product of Paulis times a power of i, or null if it flips a qubit that was not placed.</summary>
    public RealPauli? Map(ReadOnlySpan<int> targets, ReadOnlySpan<Pauli> paulis, int powerOfI)
    {
        var product = new Image(0, 0, powerOfI);
        for (var i = 0; i < targets.Length; i++)
        {
            var (x, z) = (xs[targets[i]], zs[targets[i]]);
            if (paulis[i] != Pauli.Z && x.Flip == 0)
            {
                return null;
            }

            product *= paulis[i] == Pauli.X ? x : paulis[i] == Pauli.Z ? z : I * x * z;
        }

        var imaginary = int.IsOddInteger(product.PowerOfI) ? Bits.One(imaginaryBit) : 0;
        return new(product.Flip | imaginary, product.Parity | imaginary, product.PowerOfI < 2 ? 1 : -1);
    }

    /// <summary>Z on the bits of the parity, then X on those of the flip, times a power of i from 0 to 3.</summary>
    private readonly record struct Image(ulong Flip, ulong Parity, int PowerOfI)
    {
        public static Image operator *(Image left, Image right) => new(
            left.Flip ^ right.Flip,
            left.Parity ^ right.Parity,
            (left.PowerOfI + right.PowerOfI + (2 * Bits.Count(left.Parity & right.Flip))) % 4);
    }
}
