using QGen.Runtime;

namespace QGen.Circuits;

/// <summary>Runs programs and circuits on a back end of your own.</summary>
/// <remarks>Each run numbers its qubits from 0, so give it a back end that has none allocated.</remarks>
public static class Backends
{
    /// <summary>Runs a program on the calling thread, and gives its value.</summary>
    public static T Run<T>(this IBackend backend, Func<T> program)
    {
        ArgumentNullException.ThrowIfNull(backend);
        ArgumentNullException.ThrowIfNull(program);
        return QuantumRun.Execute(backend, program);
    }

    /// <summary>Runs a program on the calling thread.</summary>
    public static void Run(this IBackend backend, Action program)
    {
        ArgumentNullException.ThrowIfNull(backend);
        ArgumentNullException.ThrowIfNull(program);
        QuantumRun.Execute(backend, program);
    }

    /// <summary>Runs a circuit once on new qubits, which stay allocated, and gives its bits from the first.</summary>
    public static Result[] Run(this IBackend backend, Circuit circuit)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return backend.Run(() => circuit.ApplyWithOutcomes(Register.Allocate(circuit.QubitCount, "the circuit", "")));
    }
}
