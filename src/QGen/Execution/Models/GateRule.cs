using System.Collections.Concurrent;
using QGen.Circuits;

namespace QGen.Execution.Models;

/// <summary>Takes a channel and the qubits that it acts on.</summary>
internal delegate void NoiseSink(NoiseChannel channel, ReadOnlySpan<int> qubits);

/// <summary>Noise that follows some gates.</summary>
/// <param name="channel">The channel.</param>
/// <param name="isJoint">Whether it is a depolarising one that widens to all the qubits of a gate.</param>
internal sealed class GateRule(NoiseChannel channel, bool isJoint)
{
    private readonly ConcurrentDictionary<int, NoiseChannel> widened = [];

    /// <summary>The gate, or null for every gate.</summary>
    public GateName? Gate { get; init; }

    public int FewestQubits { get; init; } = 1;

    public int MostQubits { get; init; } = int.MaxValue;

    /// <summary>The qubits that the noise is for, or null for all.</summary>
    public HashSet<int>? Qubits { get; init; }

    /// <summary>Sends the noise of a gate, whose qubits are its controls and then its targets.</summary>
    public void Follow(in GateCall gate, ReadOnlySpan<int> qubits, NoiseSink sink)
    {
        if (qubits.Length < FewestQubits || qubits.Length > MostQubits || Gate?.Matches(gate) == false)
        {
            return;
        }

        if (isJoint)
        {
            Send(widened.GetOrAdd(qubits.Length, Widen, channel), qubits, sink);
        }
        else if (channel.QubitCount == qubits.Length)
        {
            Send(channel, qubits, sink);
        }
        else if (channel.QubitCount == 1)
        {
            foreach (var qubit in qubits)
            {
                Send(channel, [qubit], sink);
            }
        }
    }

    private static NoiseChannel Widen(int qubits, NoiseChannel narrow) =>
        NoiseChannel.Depolarizing(narrow.ErrorProbability, qubits);

    private void Send(NoiseChannel noise, ReadOnlySpan<int> targets, NoiseSink sink)
    {
        foreach (var qubit in targets)
        {
            if (Qubits?.Contains(qubit) == false)
            {
                return;
            }
        }

        if (noise.ErrorProbability > 0)
        {
            sink(noise, targets);
        }
    }
}
