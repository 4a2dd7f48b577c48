using System.Runtime.InteropServices;
using QGen.Circuits;
using QGen.Engines;
using QGen.Engines.Stabilizer;

namespace QGen.Frames;

/// <summary>Counts the outcomes of a Clifford circuit's shots, which run as Pauli frames.</summary>
internal sealed class FrameShots
{
    // Below this, a circuit with no noise has so few histories that they cost less than the frames' start.
    private const int FewestQubitsOrBits = 17;

    // Above this, the tableau of the reference may cost more than a sparse state would.
    private const int MostQubitsWithoutNoise = 1 << 13;

    private readonly FrameProgram program;
    private readonly ValueList<CircuitRegister> registers;

    // By the bytes of a result, two to a character.
    private readonly Dictionary<string, int> counts = [];
    private bool hasDirtyRelease;

    private FrameShots(FrameProgram program, ValueList<CircuitRegister> registers) =>
        (this.program, this.registers) = (program, registers);

    /// <summary>
    /// Whether frames are likely to be faster than a sparse or dense state, if they can run a circuit.
    /// </summary>
    public static bool ArePreferred(CircuitData circuit, long? memoryLimit) =>
        circuit.Width <= (circuit.Body.HasNoise ? Tableau.MaxQubits : MostQubitsWithoutNoise)
        && (circuit.Body.HasNoise || Math.Max(circuit.Width, circuit.BitCount) >= FewestQubitsOrBits)
        && !(StabilizerEngine.BytesFor(circuit.Width) > memoryLimit);

    /// <summary>
    /// The counts by key, or null if frames cannot run the circuit, or it has a fault for an engine to name.
    /// </summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="shots">How often to run it.</param>
    /// <param name="seeds">Gives the seed.</param>
    /// <param name="settings">What the run may use.</param>
    /// <param name="shotsFinished">Told of the shots that have finished since its last call. It may throw.</param>
    public static Dictionary<string, int>? TrySample(
        CircuitData circuit, int shots, SplitMix64 seeds, EngineSettings settings, Action<int> shotsFinished)
    {
        var check = new FrameCheck(circuit.Body);
        if (check.Objection is not null)
        {
            return null;
        }

        var keepsBits = circuit.BitCount > 0 && (circuit.Body.Summary.Measures || check.AssignsBits);
        if (Compile(circuit, settings, keepsBits) is not { } program
            || FrameBatch.BytesFor(program) > settings.MemoryLimit)
        {
            return null;
        }

        var frames = new FrameShots(program, keepsBits ? circuit.BitRegisters : [new("all", program.OutputBits)]);
        var reported = 0;

        // The last shot is reported only once the result is sure.
        new FrameRunner(program, shots, seeds.Next(), frames.Count).Run(
            settings, done => Report(Math.Min(done, shots - 1)));
        if (frames.hasDirtyRelease && !circuit.Body.HasNoise)
        {
            return null;
        }

        Report(shots);
        return frames.counts.ToDictionary(pair => frames.KeyOf(pair.Key), pair => pair.Value);

        void Report(long done)
        {
            shotsFinished((int)done - reported);
            reported = (int)done;
        }
    }

    private static FrameProgram? Compile(CircuitData circuit, EngineSettings settings, bool keepsBits)
    {
        using var compiler = new FrameCompiler(circuit, settings);
        return compiler.CompileOutcomes(measuresAllQubits: !keepsBits);
    }

    private void Count(FrameBatch batch, int shots)
    {
        var (width, lookup) = (program.BytesPerShot, counts.GetAlternateLookup<ReadOnlySpan<char>>());
        var packed = new char[(width + 1) / 2];
        for (var shot = 0; shot < shots; shot++)
        {
            batch.Results(shots).Slice(shot * width, width).CopyTo(MemoryMarshal.AsBytes(packed.AsSpan()));
            CollectionsMarshal.GetValueRefOrAddDefault(lookup, packed, out _)++;
        }

        hasDirtyRelease |= batch.HasDirtyRelease;
    }

    // The last register comes first, and the highest bit of each is leftmost.
    private string KeyOf(string packed) =>
        string.Create(program.OutputBits + registers.Count - 1, packed, (key, bits) =>
        {
            key.Fill(' ');
            var (bit, position) = (0, key.Length - 1);
            foreach (var register in registers.Span)
            {
                for (var end = bit + register.Length; bit < end; bit++)
                {
                    key[position--] = (char)('0' + ((bits[bit / 16] >> (bit % 16)) & 1));
                }

                position--;
            }
        });
}
