using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using QGen.Circuits;
using QGen.Runtime;

namespace QGen;

/// <summary>Channels, which act where they are called. A simulator's seed fixes which errors happen.</summary>
/// <remarks>Noise has no inverse and takes no control, so an operation that applies it has no variants.</remarks>
public static class Noise
{
    private const int MostChannelsKept = 256;

    [ThreadStatic]
    private static Dictionary<(string, double, double, double), NoiseChannel>? channels;

    /// <summary>Applies X with the probability <paramref name="p"/>.</summary>
    public static void BitFlip(double p, Qubit q) =>
        Apply(nameof(BitFlip), (p, 0, 0), static (p, _, _) => NoiseChannel.BitFlip(p), q);

    /// <summary>Applies Z with the probability <paramref name="p"/>.</summary>
    public static void PhaseFlip(double p, Qubit q) =>
        Apply(nameof(PhaseFlip), (p, 0, 0), static (p, _, _) => NoiseChannel.PhaseFlip(p), q);

    /// <summary>Applies at most one of X, Y and Z, each with its probability.</summary>
    public static void PauliChannel(double x, double y, double z, Qubit q) =>
        Apply(nameof(PauliChannel), (x, y, z), NoiseChannel.FromPaulis, q);

    /// <summary>
    /// With the probability <paramref name="p"/>, applies a product of Paulis other than the identity, each as likely.
    /// </summary>
    public static void Depolarize(double p, Register qs) =>
        Apply(nameof(Depolarize), (p, qs.Length, 0), static (p, n, _) => NoiseChannel.Depolarizing(p, (int)n), qs);

    /// <summary>Lets state 1 decay to 0 with the probability <paramref name="gamma"/>.</summary>
    public static void AmplitudeDamping(double gamma, Qubit q) =>
        Apply(nameof(AmplitudeDamping), (gamma, 0, 0), static (gamma, _, _) => NoiseChannel.AmplitudeDamping(gamma), q);

    /// <summary>Shrinks the coherence between 0 and 1 by the root of 1 - <paramref name="gamma"/>.</summary>
    public static void PhaseDamping(double gamma, Qubit q) =>
        Apply(nameof(PhaseDamping), (gamma, 0, 0), static (gamma, _, _) => NoiseChannel.PhaseDamping(gamma), q);

    /// <summary>Applies Kraus operators to up to 5 qubits, of which the first is the lowest bit of an index.</summary>
    /// <exception cref="ArgumentException">The operators do not preserve the trace, or have another size.</exception>
    public static void Kraus(IEnumerable<Matrix<Complex>> operators, Register qs) =>
        Dispatcher(nameof(Kraus)).Apply(nameof(Kraus), NoiseChannel.FromKraus(operators), qs);

    /// <summary>Applies any channel to as many qubits as it acts on.</summary>
    public static void Apply(NoiseChannel channel, Register qs) =>
        Dispatcher("Noise.Apply").Apply("Noise.Apply", channel, qs);

    /// <summary>Applies a Pauli channel, and gives One if one of its errors happened.</summary>
    public static Result Heralded(NoiseChannel channel, Register qs) =>
        Dispatcher(nameof(Heralded)).ApplyHeralded(nameof(Heralded), channel, qs);

    /// <summary>Measures a qubit and leaves it in the state found, but may report the other outcome.</summary>
    public static Result Measure(ReadoutError error, Qubit q) =>
        Dispatcher("Noise.Measure").Measure("Noise.Measure", q, error);

    private static NoiseDispatcher Dispatcher(string action) => QuantumRun.Require(action).Noise;

    // Every shot asks for the same few channels, and engines keep what they have worked out for one.
    private static void Apply(
        string action, (double, double, double) numbers, Func<double, double, double, NoiseChannel> create, Register qs)
    {
        var (first, second, third) = numbers;
        channels = channels is { Count: < MostChannelsKept } ? channels : [];
        if (!channels.TryGetValue((action, first, second, third), out var channel))
        {
            channels[(action, first, second, third)] = channel = create(first, second, third);
        }

        Dispatcher(action).Apply(action, channel, qs);
    }
}
