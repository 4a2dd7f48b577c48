using System.Globalization;
using QGen.Qir;

namespace QGen;

/// <summary>Writes circuits as QIR.</summary>
public static class QirExtensions
{
    /// <summary>The circuit as the text of an LLVM module, which records the bits of the circuit's key.</summary>
    /// <exception cref="NotSupportedException">The profile cannot hold an instruction, which is named.</exception>
    public static string ToQir(this Circuit circuit, QirOptions? options = null)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        circuit.WriteQir(text, options);
        return text.ToString();
    }

    /// <summary>Writes what <see cref="ToQir"/> gives. If that fails, nothing is written.</summary>
    /// <inheritdoc cref="ToQir"/>
    public static void WriteQir(
        this Circuit circuit,
        TextWriter writer,
        QirOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        ArgumentNullException.ThrowIfNull(writer);
        options ??= new();
        if (!Enum.IsDefined(options.Profile) || !Enum.IsDefined(options.Version)
            || !QirCapabilities.All.HasFlag(options.Capabilities))
        {
            throw new ArgumentOutOfRangeException(nameof(options), options, "An option has no known value.");
        }

        ProgramWriter.Write(circuit, options, cancellationToken).WriteTo(writer);
    }
}
