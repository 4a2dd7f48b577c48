using static System.FormattableString;

namespace QGen.Runtime;

/// <summary>A checked product of Paulis, without its identities.</summary>
internal readonly record struct PauliString(Pauli[] Paulis, Qubit[] Qubits)
{
    public static PauliString Of(QuantumRun run, string action, IReadOnlyList<Pauli> paulis, Register qs)
    {
        var weight = Check(run, action, paulis, qs);
        var product = new PauliString(new Pauli[weight], new Qubit[weight]);
        for (int i = 0, next = 0; i < qs.Length; i++)
        {
            if (paulis[i] != Pauli.I)
            {
                (product.Paulis[next], product.Qubits[next]) = (paulis[i], qs[i]);
                next++;
            }
        }

        return product;
    }

    /// <summary>Checks the arguments of a product, and gives the number of its Paulis other than I.</summary>
    public static int Check(QuantumRun run, string action, IReadOnlyList<Pauli> paulis, Register qs)
    {
        ArgumentNullException.ThrowIfNull(paulis);
        if (paulis.Count != qs.Length)
        {
            throw new ArgumentException(Invariant($"{action} needs one Pauli for each qubit, but got {paulis.Count} for {qs.Length}."), nameof(paulis));
        }

        run.RequireUsable(action, qs);
        var weight = 0;
        for (var i = 0; i < qs.Length; i++)
        {
            weight += Checked(paulis[i]) == Pauli.I ? 0 : 1;
        }

        return weight;
    }

    public static Pauli Checked(Pauli pauli) =>
        pauli is >= Pauli.I and <= Pauli.Z ? pauli : throw new ArgumentOutOfRangeException(nameof(pauli), pauli, "A Pauli is I, X, Y or Z.");
}
