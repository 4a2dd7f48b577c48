using static QGen.Gates;

namespace QGen.Algorithms;

/// <summary>
/// The electrons of a molecule in a set of orbitals, as a chemistry program wrote them to an FCIDUMP file.
/// </summary>
/// <remarks>
/// Orbital i, counted from 0, is qubit 2i for spin up and qubit 2i + 1 for spin down. Energies are in hartree.
/// </remarks>
public sealed partial class Molecule
{
    private readonly ElectronIntegrals integrals;
    private readonly Lazy<Hamiltonian> hamiltonian;

    private Molecule(TextReader reader, string source)
    {
        var lines = new FcidumpLines(reader, source);
        var header = new FcidumpHeader(lines);
        integrals = new FcidumpReader(lines, header).Read();
        (SpinUpElectrons, SpinDownElectrons) = (header.Up, header.Down);
        var (modes, energy) = new LowestDeterminant(integrals).Find(header.Up, header.Down);
        (OccupiedQubits, HartreeFockEnergy) = ([.. modes], energy);
        hamiltonian = new(MapToQubits);
    }

    /// <summary>The number of spatial orbitals.</summary>
    public int Orbitals => integrals.Orbitals;

    /// <summary>The number of electrons in them.</summary>
    public int Electrons => SpinUpElectrons + SpinDownElectrons;

    /// <summary>The electrons of spin up.</summary>
    public int SpinUpElectrons { get; }

    /// <summary>The electrons of spin down.</summary>
    public int SpinDownElectrons { get; }

    /// <summary>Two qubits for each orbital.</summary>
    public int QubitCount => 2 * Orbitals;

    /// <summary>The energy under the <see cref="JordanWigner"/> map, with the core energy.</summary>
    /// <remarks>It acts on states with any number of electrons, so its ground state may be that of an ion.</remarks>
    public Hamiltonian Hamiltonian => hamiltonian.Value;

    /// <summary>
    /// The qubits that are 1 in the Hartree-Fock state: the determinant of least energy in these orbitals.
    /// </summary>
    public IReadOnlyList<int> OccupiedQubits { get; }

    /// <summary>The energy of the Hartree-Fock state.</summary>
    public double HartreeFockEnergy { get; }

    /// <summary>Reads an FCIDUMP file with up to 32 real orbitals, as PySCF, Psi4 and Molpro write it.</summary>
    /// <exception cref="FormatException">
    /// It is malformed or of another kind. The message gives the cause and the line.
    /// </exception>
    public static Molecule Load(string path)
    {
        using var reader = new StreamReader(path);
        return new(reader, path);
    }

    /// <summary>Reads the text of an FCIDUMP file.</summary>
    /// <inheritdoc cref="Load"/>
    public static Molecule Parse(string text)
    {
        using var reader = new StringReader(text ?? throw new ArgumentNullException(nameof(text)));
        return new(reader, "FCIDUMP");
    }

    /// <summary>The lowest energy with this many electrons of each spin (full CI), by the Lanczos method.</summary>
    /// <exception cref="InvalidOperationException">
    /// There are more than 2^24 determinants, or 2^14 for one spin.
    /// </exception>
    public double ExactEnergy() => FullCI.LowestEnergy(integrals, SpinUpElectrons, SpinDownElectrons);

    /// <summary>Takes zeros to the Hartree-Fock state, with an X for each electron.</summary>
    [Operation]
    public partial void PrepareHartreeFock(Register qs)
    {
        Require.Fits(QubitCount, qs);
        foreach (var mode in OccupiedQubits)
        {
            X(qs[mode]);
        }
    }

    private Hamiltonian MapToQubits()
    {
        var modes = Enumerable.Range(0, QubitCount);
        var sum = new FermionSum(QubitCount);
        foreach (var (p, q) in modes.SelectMany(p => modes.Select(q => (p, q))))
        {
            sum.Add(integrals.OfModes(p, q), [p], [q]);
        }

        List<(int, int)> pairs = [.. from q in modes from p in modes.Take(q) select (p, q)];
        foreach (var (p, q) in pairs)
        {
            foreach (var (r, s) in pairs)
            {
                sum.Add(integrals.OfModes(p, q, r, s), [p, q], [s, r]);
            }
        }

        return integrals.Core + sum.HermitianPart();
    }
}
