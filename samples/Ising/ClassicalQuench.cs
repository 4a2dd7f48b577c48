using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace QGen.Samples;

/// <summary>The classical answer for the quench, from the eigenvectors of the chain's Hamiltonian, which is real.</summary>
internal sealed class ClassicalQuench
{
    private readonly Matrix<Complex> eigenvectors;
    private readonly Matrix<Complex> magnetisation;
    private readonly Complex[] energies;

    public ClassicalQuench(SpinChain chain)
    {
        var eigen = chain.Hamiltonian.ToMatrix().Real().Evd(Symmetricity.Symmetric);
        (eigenvectors, energies) = (eigen.EigenVectors.ToComplex(), eigen.EigenValues.ToArray());
        magnetisation = chain.Magnetisation.ToMatrix();
    }

    public double MagnetisationAt(double time)
    {
        var state = eigenvectors * eigenvectors.Row(0).MapIndexed((k, weight) => weight * Complex.Exp(-Complex.ImaginaryOne * energies[k] * time));
        return state.ConjugateDotProduct(magnetisation * state).Real;
    }
}
