using System.Numerics;
using System.Runtime.InteropServices;
using QGen.Engines;
using QGen.Engines.Mixed;

namespace QGen.Execution.Shots;

/// <summary>A copy of a state, from which histories are rebuilt in place of their whole past.</summary>
internal sealed class Snapshot
{
    public const int BytesPerAmplitude = 24;

    private readonly int[] wires;
    private readonly List<ulong> basisStates = [];
    private readonly List<Complex> amplitudes = [];

    /// <summary>Copies the state of a trajectory, which has at most 64 live wires, given in ascending order.</summary>
    public Snapshot(Trajectory trajectory, int[] liveWires)
    {
        (wires, NoiseFloor, IsNoisy) = (liveWires, trajectory.NoiseFloor, trajectory.IsNoisy);
        Mixture = trajectory.Mixture?.Copy();
        if (Mixture is null)
        {
            trajectory.State.VisitAmplitudes(wires, (basisState, amplitude) =>
            {
                basisStates.Add(basisState.IsEmpty ? 0 : basisState[0]);
                amplitudes.Add(amplitude);
            });
        }
    }

    /// <summary>The copy, if it is of a mixed state.</summary>
    public DensityMatrix? Mixture { get; }

    /// <summary>The copy has the rounding errors of the original, of which a fresh engine knows nothing.</summary>
    public double NoiseFloor { get; }

    public bool IsNoisy { get; }

    public int SpareWire => wires.Length == 0 ? 0 : wires[^1] + 1;

    public long Bytes => Mixture?.Bytes ?? ((long)BytesPerAmplitude * amplitudes.Count);

    public void Restore(IStateEngine fresh)
    {
        fresh.Allocate(wires);
        if (Mixture is not null)
        {
            ((DensityMatrix)fresh).CopyFrom(Mixture);
            return;
        }

        ((ILoadable)fresh).Load(wires, CollectionsMarshal.AsSpan(basisStates), CollectionsMarshal.AsSpan(amplitudes));
    }
}
