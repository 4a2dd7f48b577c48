using System.Numerics;
using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Execution.Shots;

namespace QGen.Execution.CircuitShots;

/// <summary>
/// The overlaps of a state with eight fixed random vectors, which tell it from another without a copy.
/// </summary>
/// <remarks>Sketches lie about as far apart as their states, and 100 times closer once in 10^25 pairs.</remarks>
internal sealed class StateSketch
{
    private const int Overlaps = 8;

    // Gives the entries of each vector the mean square 1/8, so that a sketch has about the length of its state.
    private const double Scale = 1 / (4 * 73.9);

    private readonly Complex[] overlaps = new Complex[Overlaps];

    public StateSketch(Trajectory state, int[] liveWires)
    {
        // Only once its queued gates have run does an engine know its form.
        _ = liveWires is [var first, ..] && state.IsZero(first);
        if (state.Tableau is { } tableau)
        {
            var recipe = new Recipe();
            tableau.ToAffine().Prepare(recipe);
            Add([recipe.Hash], Complex.One);
        }
        else
        {
            state.VisitAmplitudes(liveWires, Add);
        }
    }

    /// <summary>A number that no global phase changes.</summary>
    public double Signature => overlaps[0].Magnitude;

    /// <summary>Whether two states differ by little more than a global phase.</summary>
    public bool IsNear(StateSketch other, double tolerance)
    {
        var inner = Complex.Zero;
        for (var i = 0; i < Overlaps; i++)
        {
            inner += Complex.Conjugate(overlaps[i]) * other.overlaps[i];
        }

        var (phase, squares) = (inner / inner.Magnitude, 0.0);
        for (var i = 0; i < Overlaps; i++)
        {
            var difference = (overlaps[i] * phase) - other.overlaps[i];
            squares += (difference.Real * difference.Real) + (difference.Imaginary * difference.Imaginary);
        }

        return squares <= tolerance * tolerance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30) ^ 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    private void Add(ReadOnlySpan<ulong> basisState, Complex amplitude)
    {
        var real = Mix(0);
        foreach (var word in basisState)
        {
            real = Mix(real ^ word);
        }

        var imaginary = Mix(real);
        amplitude *= Scale;
        for (var i = 0; i < Overlaps; i++, real >>= 8, imaginary >>= 8)
        {
            overlaps[i] += amplitude * new Complex((byte)real - 127.5, (byte)imaginary - 127.5);
        }
    }

    // A hash of the gates that prepare a stabilizer state, without its global phase.
    private sealed class Recipe : IGateSink
    {
        public ulong Hash { get; private set; }

        public void Apply(in GateCall gate)
        {
            if (gate.Targets is [var target])
            {
                var control = gate.Controls is [var only] ? only + 1 : 0;
                Hash = Mix(Hash ^ (ulong)(((long)gate.Gate.Kind << 48) + ((long)control << 24) + target));
            }
        }
    }
}
