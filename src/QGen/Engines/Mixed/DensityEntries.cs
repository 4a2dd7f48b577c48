using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using QGen.Circuits;
using QGen.Engines.Automatic;

namespace QGen.Engines.Mixed;

/// <summary>The 4^n entries of a density matrix, and the loops over them.</summary>
/// <remarks>
/// In an index, bit 2k is qubit k of the row and bit 2k + 1 is that of the column. A qubit is named by its row's bit.
/// No loop adds across its threads, so their number changes no result.
/// </remarks>
internal readonly struct DensityEntries(Complex[] values, int threads)
{
    public const int RowBits = 0x15555555;

    private const int FewestEntriesToShare = 1 << 16;
    private const int SharedBits = 4;

    public Complex[] Values => values;

    /// <summary>Puts the low bits of a value in the places of a mask's ones.</summary>
    public static int Deposit(int value, int mask)
    {
        var result = 0;
        for (; value != 0 && mask != 0; value >>= 1, mask &= mask - 1)
        {
            result |= (value & 1) * (mask & -mask);
        }

        return result;
    }

    /// <summary>The indices of the diagonal, in ascending order.</summary>
    public IEnumerable<int> Diagonal() =>
        Enumerable.Range(0, 1 << (int.Log2(values.Length) / 2)).Select(row => 3 * Deposit(row, RowBits));

    /// <summary>The matrix with one more qubit, which is in a basis state.</summary>
    public DensityEntries With(int qubit, bool bit)
    {
        var larger = new Complex[4 * values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            larger[Widen(i, qubit) | (bit ? 3 * qubit : 0)] = values[i];
        }

        return new(larger, threads);
    }

    /// <summary>The matrix without a qubit: a weighted sum of the parts in which that is 0 and 1.</summary>
    public DensityEntries Without(int qubit, double ifZero, double ifOne)
    {
        var smaller = new Complex[values.Length / 4];
        for (var i = 0; i < smaller.Length; i++)
        {
            smaller[i] = (values[Widen(i, qubit)] * ifZero) + (values[Widen(i, qubit) | (3 * qubit)] * ifOne);
        }

        return new(smaller, threads);
    }

    /// <summary>Applies a primitive gate, whose controls and targets are given as qubits of this matrix.</summary>
    public void Apply(in GateCall gate)
    {
        var (kind, controls, flips, signs) = (gate.Gate.Kind, MaskOf(gate.Controls), MaskOf(gate.Targets), 0);
        for (var i = 0; i < gate.Paulis.Length; i++)
        {
            flips ^= gate.Paulis[i] == Pauli.Z ? gate.Targets[i] : 0;
            signs |= gate.Paulis[i] == Pauli.X ? 0 : gate.Targets[i];
        }

        var phase = GateTable.Phase(gate.Gate.Angle);
        var matrix = flips == 0 || kind == GateKind.Swap ? default
            : kind == GateKind.Exp ? PauliPairs.Rotation(gate)
            : gate.Gate.Matrix;
        ApplyToSide(kind, controls, flips, signs, matrix, phase);
        Matrix2 conjugate = new(
            Complex.Conjugate(matrix.M00), Complex.Conjugate(matrix.M01),
            Complex.Conjugate(matrix.M10), Complex.Conjugate(matrix.M11));
        ApplyToSide(kind, controls << 1, flips << 1, signs << 1, conjugate, Complex.Conjugate(phase));
    }

    public void Apply(Superoperator map, int qubit)
    {
        var (all, factors) = (values, new Multiplier[16]);
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = new(map[i / 4, i % 4]);
        }

        Share(3 * qubit, (mask, part) =>
            Transform(all, (all.Length - 1) & ~((3 * qubit) | mask), part, qubit, factors));
    }

    public void Apply(Superoperator map, int[] qubits)
    {
        int[] offsets = [.. Enumerable.Range(0, map.Size).Select(index =>
            qubits.Select((qubit, k) => ((index >> (2 * k)) & 3) * qubit).Sum())];
        (int Column, Multiplier Factor)[][] rows = [.. Enumerable.Range(0, map.Size).Select(row =>
            Enumerable.Range(0, map.Size).Where(column => map[row, column] != 0)
                .Select(column => (column, new Multiplier(map[row, column]))).ToArray())];
        var (all, used) = (values, offsets[^1]);
        Share(used, (mask, part) => Transform(all, (all.Length - 1) & ~(used | mask), part, offsets, rows));
    }

    /// <summary>With some probability, replaces the state of some qubits with the fully mixed one.</summary>
    public void Randomise(int qubits, double probability)
    {
        var all = values;
        Share(3 * qubits, (mask, part) =>
            Randomise(all, (all.Length - 1) & ~((3 * qubits) | mask), part, qubits, probability));
    }

    /// <summary>The matrix after one of some Pauli errors, or none.</summary>
    public DensityEntries After(ValueList<PauliError> errors, double noError, int[] qubits)
    {
        var (before, after) = (values, Array.ConvertAll(values, value => value * noError));
        foreach (var (probability, paulis) in errors.Where(error => error.Probability > 0))
        {
            var flips = 3 * qubits.Where((_, k) => paulis[k] is Pauli.X or Pauli.Y).Sum();
            var signs = 3 * qubits.Where((_, k) => paulis[k] is Pauli.Z or Pauli.Y).Sum();
            for (var i = 0; i < after.Length; i++)
            {
                var isNegated = int.IsOddInteger(int.PopCount(i & signs));
                after[i] += before[i ^ flips] * (isNegated ? -probability : probability);
            }
        }

        return new(after, threads);
    }

    private static int Widen(int index, int qubit) => ((index & -qubit) << 2) | (index & (qubit - 1));

    private static int MaskOf(ReadOnlySpan<int> qubits)
    {
        var mask = 0;
        foreach (var qubit in qubits)
        {
            mask |= qubit;
        }

        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transform(Complex[] all, int free, int part, int qubit, Multiplier[] factors)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(all.AsSpan());
        var counter = 0;
        do
        {
            var at = counter | part;
            var (a, b, c, d) = (pairs[at], pairs[at + qubit], pairs[at + (2 * qubit)], pairs[at + (3 * qubit)]);
            for (var i = 0; i < 16; i += 4, at += qubit)
            {
                pairs[at] = factors[i].Times(a) + factors[i + 1].Times(b)
                    + (factors[i + 2].Times(c) + factors[i + 3].Times(d));
            }
        }
        while ((counter = (counter - free) & free) != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transform(Complex[] all, int free, int part, int[] offsets, (int, Multiplier)[][] rows)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(all.AsSpan());
        var (block, counter) = (new Vector128<double>[offsets.Length], 0);
        do
        {
            for (var i = 0; i < block.Length; i++)
            {
                block[i] = pairs[counter | part | offsets[i]];
            }

            for (var i = 0; i < block.Length; i++)
            {
                var sum = Vector128<double>.Zero;
                foreach (var (column, factor) in rows[i])
                {
                    sum += factor.Times(block[column]);
                }

                pairs[counter | part | offsets[i]] = sum;
            }
        }
        while ((counter = (counter - free) & free) != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Randomise(Complex[] all, int free, int part, int qubits, double probability)
    {
        var pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(all.AsSpan());
        var (counter, share, both) = (0, Math.ScaleB(probability, -int.PopCount(qubits)), 3 * qubits);
        do
        {
            var (trace, inner) = (Vector128<double>.Zero, 0);
            do
            {
                trace += pairs[counter | part | (3 * inner)];
            }
            while ((inner = (inner - qubits) & qubits) != 0);

            do
            {
                ref var entry = ref pairs[counter | part | inner];
                entry = (entry * (1 - probability)) + (inner == 3 * (inner & qubits) ? trace * share : default);
            }
            while ((inner = (inner - both) & both) != 0);
        }
        while ((counter = (counter - free) & free) != 0);
    }

    private void ApplyToSide(GateKind kind, int controls, int flips, int signs, Matrix2 matrix, Complex phase)
    {
        var (all, lowest) = (values, flips & -flips);
        Share(controls | flips, (mask, part) =>
        {
            var kernels = new SmallKernels(all);
            var (fixedBits, ones) = (controls | mask, controls | part);
            if (kind is GateKind.X or GateKind.Swap)
            {
                kernels.Exchange(fixedBits | flips, ones | (kind == GateKind.Swap ? lowest : 0), flips);
            }
            else if (flips != 0 && kind != GateKind.Exp && matrix.M01 == 0)
            {
                kernels.Scale(fixedBits | flips, ones, matrix.M00);
                kernels.Scale(fixedBits | flips, ones | flips, matrix.M11);
            }
            else if (flips != 0)
            {
                kernels.Mix(fixedBits | lowest, ones, flips, signs, matrix);
            }
            else if (part == 0)
            {
                kernels.ScaleByParity(controls, signs, phase);
            }
        });
    }

    // Calls a loop for each value of the highest bits that it does not use itself.
    private void Share(int used, Action<int, int> loop)
    {
        if (threads == 1 || values.Length < FewestEntriesToShare)
        {
            loop(0, 0);
            return;
        }

        var mask = (values.Length - 1) & ~used;
        while (int.PopCount(mask) > SharedBits)
        {
            mask &= mask - 1;
        }

        ParallelOptions options = new() { MaxDegreeOfParallelism = threads };
        Parallel.For(0, 1 << int.PopCount(mask), options, part => loop(mask, Deposit(part, mask)));
    }
}
