using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using QGen.Qasm.Reading;

namespace QGen.Qasm.Writing;

/// <summary>Writes a noise channel as Braket's pragmas do.</summary>
internal static class NoiseText
{
    // A Pauli channel on n qubits may have 4^n operators, each with 4^n entries.
    private const int WidestListed = 3;

    /// <summary>The name with its arguments, and the qubits in the order that it takes them in.</summary>
    public static (string Call, IEnumerable<int> Qubits) Of(NoiseInstruction noise)
    {
        var channel = noise.HeraldBit is null
            ? noise.Channel
            : throw new NotSupportedException($"OpenQASM cannot express the heralded noise {noise.Channel}.");
        if (Named(channel) is var (name, probabilities))
        {
            return ($"{name}({string.Join(", ", probabilities.Select(AngleText.InDigits))})", noise.Qubits);
        }

        return channel.Kind == ChannelKind.Kraus || channel.QubitCount <= WidestListed
            ? ($"kraus({string.Join(", ", channel.ToKraus().Select(Text))})", noise.Qubits.Reverse())
            : throw new NotSupportedException(FormattableString.Invariant(
                $"OpenQASM cannot express the noise {channel} on more than {WidestListed} qubits."));
    }

    private static (string Name, ValueList<double> Probabilities)? Named(NoiseChannel channel) =>
        (channel.Kind, channel.QubitCount) switch
        {
            (ChannelKind.Depolarizing, 1) => ("depolarizing", channel.Parameters),
            (ChannelKind.Depolarizing, 2) => ("two_qubit_depolarizing", channel.Parameters),
            (ChannelKind.AmplitudeDamping, _) => ("amplitude_damping", channel.Parameters),
            (ChannelKind.GeneralizedAmplitudeDamping, _) => ("generalized_amplitude_damping", channel.Parameters),
            (ChannelKind.PhaseDamping, _) => ("phase_damping", channel.Parameters),
            (ChannelKind.PauliErrors, 1) => OnOneQubit(channel),
            (ChannelKind.PauliErrors, 2) when channel.ToErrors() is [{ Probability: <= 1.0 / 3 and var each }, _, _]
                && channel.Equals(BraketChannel.Dephasing(each)) => ("two_qubit_dephasing", [channel.ErrorProbability]),
            _ => null,
        };

    private static (string Name, ValueList<double> Probabilities) OnOneQubit(NoiseChannel channel) =>
        (Share(channel, Pauli.X), Share(channel, Pauli.Y), Share(channel, Pauli.Z)) switch
        {
            (var x, 0, 0) => ("bit_flip", [x]),
            (0, 0, var z) => ("phase_flip", [z]),
            var (x, y, z) => ("pauli_channel", [x, y, z]),
        };

    private static double Share(NoiseChannel channel, Pauli pauli) =>
        Math.Min(1, channel.ToErrors().Where(error => error.Paulis[0] == pauli).Sum(error => error.Probability));

    private static string Text(Matrix<Complex> matrix) =>
        $"[{string.Join(", ", matrix.EnumerateRows().Select(row => $"[{string.Join(", ", row.Select(Text))}]"))}]";

    private static string Text(Complex entry) => AngleText.InDigits(entry.Real) + entry.Imaginary switch
    {
        0 => "",
        var part => $" {(part < 0 ? '-' : '+')} {AngleText.InDigits(Math.Abs(part))}im",
    };
}
