using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen.Execution;

/// <summary>Finds an operation's matrix in one run, by applying it to half of a maximally entangled state.</summary>
internal static class OperationMatrix
{
    private const int MaxQubits = 12;

    public static Matrix<Complex> Compute(int qubits, Unitary operation)
    {
        ArgumentNullException.ThrowIfNull(operation);
        if (qubits is < 0 or > MaxQubits)
        {
            throw new ArgumentOutOfRangeException(nameof(qubits), qubits, FormattableString.Invariant($"A matrix is built for 0 to {MaxQubits} qubits."));
        }

        return new Simulator(seed: 0).Run(() =>
        {
            var run = QuantumRun.Require(nameof(Simulator.MatrixOf));
            var both = (Register)run.Qubits.Allocate(
                2 * qubits, AllocationKind.Register, isBorrowed: false, new(nameof(Simulator.MatrixOf), "", 0));
            for (var i = 0; i < qubits; i++)
            {
                Gates.H(both[qubits + i]);
                Gates.CNOT(both[qubits + i], both[i]);
            }

            Gates.Controlled([], () => operation(both[..qubits]));
            if (run.Qubits.Live.Except(both).FirstOrDefault() is { } leaked)
            {
                throw new QuantumException($"The operation has no matrix, since it does not release {leaked}.");
            }

            var size = 1 << qubits;
            var scale = Math.Sqrt(size);
            var columnMajor = new Complex[size * size];
            ((IStateReader)run.Backend).VisitAmplitudes(
                [.. both.Select(q => q.Wire)], (basisState, amplitude) => columnMajor[basisState.IsEmpty ? 0 : basisState[0]] = amplitude * scale);
            return Matrix<Complex>.Build.Dense(size, size, columnMajor);
        });
    }
}
