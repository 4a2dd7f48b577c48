using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>A molecule's Hamiltonian among the determinants with given numbers of electrons of each spin.</summary>
/// <remarks>
/// A state is a matrix, with a row for each string of spin up and a column for each of spin down. The Hamiltonian has a
/// part for each spin alone, and the repulsion between the two, in which one electron of each hops.
/// </remarks>
internal sealed class FullCI
{
    public const int MaxDeterminants = 1 << 24;

    private const int MaxStrings = 1 << 14;

    private readonly ElectronIntegrals integrals;
    private readonly OneSpin up;
    private readonly OneSpin down;

    private FullCI(ElectronIntegrals integrals, int upCount, int downCount) =>
        (this.integrals, up, down) = (integrals, new(integrals, 0, upCount), new(integrals, 1, downCount));

    private int Columns => down.Hops.Length;

    public static double LowestEnergy(ElectronIntegrals integrals, int up, int down)
    {
        var (rows, columns) = (SpinStrings.Count(integrals.Orbitals, up), SpinStrings.Count(integrals.Orbitals, down));
        if (rows * columns > MaxDeterminants || Math.Max(rows, columns) > MaxStrings)
        {
            throw new InvalidOperationException(
                Invariant(
                    $"An exact energy is computed for up to {MaxDeterminants} determinants, with up to {MaxStrings} ")
                + Invariant($"arrangements of each spin. This molecule has {rows} times {columns}."));
        }

        return integrals.Core
            + Lanczos.LowestEigenvalue((int)(rows * columns), new FullCI(integrals, up, down).Multiply);
    }

    private void Multiply(double[] state, double[] product) => Parallel.For(
        0,
        up.Hops.Length,
        () => new double[integrals.Pairs * Columns],
        (row, _, fields) =>
        {
            MultiplyRow(row, state, product.AsSpan(row * Columns, Columns), fields);
            return fields;
        },
        _ => { });

    // The fields hold, for each pair that the electron of spin down may hop between, the state after the other's hops.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRow(int row, double[] state, Span<double> product, double[] fields)
    {
        product.Clear();
        foreach (var (other, value) in up.Alone[row])
        {
            Lanczos.Combine(product, 1, state.AsSpan(other * Columns, Columns), value);
        }

        Array.Clear(fields);
        for (var downPair = 0; downPair < integrals.Pairs; downPair++)
        {
            foreach (var (pair, other, sign) in up.Hops[row])
            {
                if (integrals.Two(0, pair, 1, downPair) is not 0 and var repulsion)
                {
                    var field = fields.AsSpan(downPair * Columns, Columns);
                    Lanczos.Combine(field, 1, state.AsSpan(other * Columns, Columns), sign * repulsion);
                }
            }
        }

        var (columns, first) = (Columns, row * Columns);
        for (var column = 0; column < columns; column++)
        {
            var sum = 0.0;
            foreach (var (other, value) in down.Alone[column])
            {
                sum += value * state[first + other];
            }

            foreach (var (pair, other, sign) in down.Hops[column])
            {
                sum += sign * fields[(pair * columns) + other];
            }

            product[column] += sum;
        }
    }

    private sealed class OneSpin
    {
        public OneSpin(ElectronIntegrals integrals, int spin, int electrons)
        {
            var strings = SpinStrings.All(integrals.Orbitals, electrons);
            Hops = Array.ConvertAll(strings, bits => SpinStrings.Hops(bits, integrals.Orbitals)
                .Select(hop =>
                    (ElectronIntegrals.Pair(hop.To, hop.From), Array.BinarySearch(strings, hop.Result), hop.Sign))
                .ToArray());

            // Two hops in a row also let one electron hop twice, which the one-electron part takes back.
            var single = new double[integrals.Pairs];
            for (var i = 0; i < integrals.Orbitals; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    var twice = Enumerable.Range(0, integrals.Orbitals).Sum(k =>
                        integrals.Two(spin, ElectronIntegrals.Pair(i, k), spin, ElectronIntegrals.Pair(k, j)));
                    single[ElectronIntegrals.Pair(i, j)] =
                        integrals.One(spin, ElectronIntegrals.Pair(i, j)) - (twice / 2);
                }
            }

            Alone = Array.ConvertAll(Hops, hops =>
            {
                var row = new double[strings.Length];
                foreach (var (pair, middle, sign) in hops)
                {
                    row[middle] += sign * single[pair];
                    foreach (var (otherPair, end, otherSign) in Hops[middle])
                    {
                        row[end] += sign * otherSign * integrals.Two(spin, pair, spin, otherPair) / 2;
                    }
                }

                return row.Index().Where(entry => entry.Item != 0).ToArray();
            });
        }

        /// <summary>
        /// For each string, the hops of one electron: between which orbitals, to which string, with which sign.
        /// </summary>
        public (int Pair, int String, int Sign)[][] Hops { get; }

        /// <summary>For each string, its row of the Hamiltonian of this spin alone.</summary>
        public (int String, double Value)[][] Alone { get; }
    }
}
