using System.Numerics;
using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>An operator A = sum of c_j U_j over m unitaries, which need not be unitary itself, with its prepare and select oracles.</summary>
public sealed partial class LinearCombination
{
    private readonly (Complex Coefficient, Unitary Apply)[] terms;
    private readonly double[] amplitudes;
    private readonly int qubitCount;

    /// <summary>Creates the sum of the terms. Their coefficients must be finite, and not all zero.</summary>
    public LinearCombination(params IEnumerable<(Complex Coefficient, Unitary Apply)> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        this.terms = [.. terms.Select(term => term.Apply is null ? throw new ArgumentNullException(nameof(terms), "A unitary is null.") : term)];
        amplitudes = [.. this.terms.Select(term => Math.Sqrt(term.Coefficient.Magnitude))];
        OneNorm = this.terms.Sum(term => term.Coefficient.Magnitude);
        if (!(OneNorm > 0 && double.IsFinite(OneNorm)))
        {
            throw new ArgumentException("The coefficients must be finite, and not all zero.", nameof(terms));
        }
    }

    /// <summary>Creates the sum of a Hamiltonian's products of Paulis. It must have a term.</summary>
    public LinearCombination(Hamiltonian h)
        : this((h ?? throw new ArgumentNullException(nameof(h))).Terms.Select(term => ((Complex)term.Coefficient, new Unitary(term.ApplyProduct)))) =>
        qubitCount = h.QubitCount;

    /// <summary>The sum of the |c_j|, by which a block encoding scales A down.</summary>
    public double OneNorm { get; }

    /// <summary>The length of the index register, ceil(log2 m).</summary>
    public int IndexQubits => StatePreparation.QubitsFor(terms.Length);

    /// <summary>Takes an index of zeros to the state whose amplitude j is sqrt(|c_j|/OneNorm), in O(m) gates.</summary>
    [Operation]
    public partial void Prepare(Register index)
    {
        Require.Length(IndexQubits, index);
        StatePreparation.Prepare(amplitudes, index);
    }

    /// <summary>Applies U_j, times the phase of c_j, where the index holds j. Higher indices do nothing.</summary>
    /// <remarks>It costs each unitary once under the whole index as control, and O(m log m) more gates, with no work qubit.</remarks>
    [Operation]
    public partial void Select(Register index, Register qs)
    {
        RequireRegisters(index, qs);
        for (var j = 0; j < terms.Length; j++)
        {
            var (coefficient, apply) = terms[j];
            ControlledOnInteger(j, index, () =>
            {
                if (coefficient.Phase != 0)
                {
                    GlobalPhase(coefficient.Phase);
                }

                apply(qs);
            });
        }
    }

    /// <summary>A unitary that applies A/OneNorm to <paramref name="qs"/> where the index starts and ends in zero.</summary>
    /// <remarks>It costs one <see cref="Select"/> and two of <see cref="Prepare"/>. The index stays with the caller, entangled with the system.</remarks>
    [Operation]
    public partial void BlockEncode(Register index, Register qs)
    {
        RequireRegisters(index, qs);
        Within(() => Prepare(index), apply: () => Select(index, qs));
    }

    /// <summary>Tries to take the state v to Av, normalised, which succeeds with probability |Av|^2/OneNorm^2.</summary>
    /// <returns>Whether it did. If not, the state is spoiled, and has to be prepared again.</returns>
    /// <remarks>It costs one <see cref="BlockEncode"/>. Its <see cref="IndexQubits"/> work qubits are measured and reset.</remarks>
    [Operation]
    public partial bool TryApply(Register qs)
    {
        using var index = Register.Allocate(IndexQubits);
        BlockEncode(index, qs);
        return MeasureInteger(index) == 0;
    }

    private void RequireRegisters(Register index, Register qs)
    {
        Require.Length(IndexQubits, index);
        Require.Fits(qubitCount, qs);
        Require.Disjoint(index, qs);
    }
}
