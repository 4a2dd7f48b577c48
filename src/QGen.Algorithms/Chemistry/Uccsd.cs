using static System.FormattableString;

namespace QGen.Algorithms;

/// <summary>The unitary coupled-cluster ansatz with single and double excitations, in one Trotter step.</summary>
/// <remarks>
/// An excitation T moves one or two electrons from the Hartree-Fock state to empty orbitals, and keeps their spins.
/// Each
/// has a parameter t, and applies exp(t (T - T†)). The doubles come first.
/// </remarks>
public sealed partial class Uccsd
{
    private readonly Molecule molecule;
    private readonly Hamiltonian[] generators;

    /// <summary>Lists the excitations of a molecule.</summary>
    public Uccsd(Molecule molecule)
    {
        ArgumentNullException.ThrowIfNull(molecule);
        this.molecule = molecule;
        var filled = molecule.OccupiedQubits;
        var empty = Enumerable.Range(0, molecule.QubitCount).Except(filled).ToList();
        var doubles =
            from i in filled
            from j in filled.Where(j => j > i)
            from a in empty
            from b in empty.Where(b => b > a)
            where Spin(i) + Spin(j) == Spin(a) + Spin(b)
            select Excitation([a, b], [j, i]);
        var singles = from i in filled from a in empty where Spin(i) == Spin(a) select Excitation([a], [i]);
        generators = [.. doubles, .. singles];

        static int Spin(int mode) => mode % 2;

        Hamiltonian Excitation(int[] to, int[] from) =>
            new FermionSum(molecule.QubitCount).Add(1, to, from).Generator();
    }

    /// <summary>The number of excitations. With all parameters 0, the state is Hartree-Fock.</summary>
    public int ParameterCount => generators.Length;

    /// <summary>Takes zeros to the trial state. It is an <see cref="Ansatz"/>.</summary>
    /// <remarks>A double excitation costs eight commuting gates, and a single one two.</remarks>
    [Operation]
    public partial void Prepare(IReadOnlyList<double> parameters, Register qs)
    {
        Require.AllFinite(parameters);
        if (parameters.Count != ParameterCount)
        {
            throw new ArgumentException(
                Invariant($"This ansatz has {ParameterCount} parameters, not {parameters.Count}."), nameof(parameters));
        }

        molecule.PrepareHartreeFock(qs);
        for (var k = 0; k < ParameterCount; k++)
        {
            foreach (var term in generators[k].Terms)
            {
                term.Evolve(parameters[k], qs);
            }
        }
    }
}
