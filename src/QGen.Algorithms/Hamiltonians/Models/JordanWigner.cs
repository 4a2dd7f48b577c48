using static QGen.Algorithms.Hamiltonian;

namespace QGen.Algorithms;

/// <summary>Fermions as qubits: qubit p is 1 where mode p is occupied, and a_p is Z_0 ... Z_(p-1) (X_p + i Y_p)/2.</summary>
public static class JordanWigner
{
    /// <summary>The occupation of a mode, (1 - Z)/2.</summary>
    public static Hamiltonian Number(int mode) => (1 - Z(mode)) / 2;

    /// <summary>The hop a_p† a_q + a_q† a_p, which is (X Z...Z X + Y Z...Z Y)/2 on the modes from p to q, or twice the occupation if they are one.</summary>
    /// <remarks>Its two terms commute and stand together, so a product formula keeps the number of particles exactly.</remarks>
    public static Hamiltonian Hopping(int p, int q)
    {
        if (p == q)
        {
            return 2 * Number(p);
        }

        var ends = ((X(p) * X(q)) + (Y(p) * Y(q))) / 2;
        var between = Enumerable.Range(Math.Min(p, q) + 1, Math.Abs(p - q) - 1);
        return ends * new Hamiltonian(ends.QubitCount, [new(1, between.Select(mode => (mode, Pauli.Z)))]);
    }
}
