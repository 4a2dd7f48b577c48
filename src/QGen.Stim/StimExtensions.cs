using QGen.Stim.Writing;

namespace QGen;

/// <summary>Writes circuits in Stim's format.</summary>
public static class StimExtensions
{
    /// <summary>
    /// The circuit as Stim reads it: its measurements in their order, and its gates up to a global phase.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// The circuit has a gate that is not Clifford, noise that is not Pauli, or feedback other than Paulis under
    /// parities of outcomes.
    /// </exception>
    public static string ToStim(this Circuit circuit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return StimWriter.Write(circuit, cancellationToken);
    }
}
