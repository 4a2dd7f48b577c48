using System.Globalization;
using QGen.Qasm;
using QGen.Qasm.Writing;

namespace QGen;

/// <summary>Writes circuits as OpenQASM.</summary>
public static class QasmExtensions
{
    /// <summary>The circuit as an OpenQASM program.</summary>
    /// <remarks>Version 3 is exact. Version 2 is decomposed, and loses only the global phase.</remarks>
    /// <exception cref="NotSupportedException">The version cannot express a part of the circuit.</exception>
    public static string ToQasm(this Circuit circuit, QasmVersion version = QasmVersion.V3)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        circuit.WriteQasm(text, version);
        return text.ToString();
    }

    /// <summary>Writes what <see cref="ToQasm"/> gives. If that fails, nothing is written.</summary>
    /// <exception cref="NotSupportedException">The version cannot express a part of the circuit.</exception>
    public static void WriteQasm(
        this Circuit circuit,
        TextWriter writer,
        QasmVersion version = QasmVersion.V3,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        ArgumentNullException.ThrowIfNull(writer);
        if (!Enum.IsDefined(version))
        {
            throw new ArgumentOutOfRangeException(nameof(version), version, "The version is V2 or V3.");
        }

        Document.Of(circuit, version, cancellationToken).WriteTo(writer);
    }
}
