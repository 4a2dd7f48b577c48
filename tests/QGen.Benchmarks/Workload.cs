using System.Globalization;
using System.Text;
using QGen.Circuits;
using QGen.Engines;

namespace QGen.Benchmarks;

internal enum Family
{
    /// <summary>The Fourier transform of an entangled state.</summary>
    Qft,

    /// <summary>20 layers of a random U3 on each qubit, each followed by CZ between every other pair of neighbours in a chain.</summary>
    Random,

    /// <summary>10 Trotter steps of an Ising chain in a transverse field.</summary>
    Ising,

    /// <summary>Like <see cref="Random"/> on a nearly square grid, whose edges take four layers.</summary>
    Grid,
}

/// <summary>A benchmark circuit, which can be run on an engine or written for a peer.</summary>
internal sealed class Workload
{
    private const int Layers = 20;
    private const int TrotterSteps = 10;

    private readonly List<(string Name, Gate Gate, int[] Wires, int Controls)> gates = [];
    private readonly Random random = new(1);

    public Workload(Family family, int qubits)
    {
        Qubits = qubits;
        var columns = (int)Math.Ceiling(Math.Sqrt(qubits));
        switch (family)
        {
            case Family.Qft:
                AddFourierTransform();
                break;
            case Family.Ising:
                AddIsingSteps();
                break;
            case Family.Random:
                AddLayers((layer, q) => q % 2 == layer % 2 ? q + 1 : null);
                break;
            default:
                AddLayers((layer, q) => layer % 2 == 0
                    ? (q % columns % 2 == layer / 2 % 2 && (q + 1) % columns != 0 ? q + 1 : null)
                    : (q / columns % 2 == layer / 2 % 2 ? q + columns : null));
                break;
        }
    }

    public int Qubits { get; }

    /// <summary>Runs the circuit on a fresh engine, and gives the probability that all qubits are 0.</summary>
    public double Run(IStateEngine engine)
    {
        int[] all = [.. Enumerable.Range(0, Qubits)];
        engine.Allocate(all);
        foreach (var (_, gate, wires, controls) in gates)
        {
            engine.Apply(new(gate, wires.AsSpan(..controls), wires.AsSpan(controls..)));
        }

        return engine.Probability(all, new bool[Qubits]);
    }

    public string ToOpenQasm()
    {
        var text = new StringBuilder($"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[{Qubits}];\n");
        foreach (var (name, gate, wires, _) in gates)
        {
            var angles = new[] { gate.Angle, gate.Phi, gate.Lambda }[..gate.Definition.AngleCount];
            var arguments = angles.Length == 0 ? "" : $"({string.Join(',', angles.Select(angle => angle.ToString("R", CultureInfo.InvariantCulture)))})";
            text.Append(CultureInfo.InvariantCulture, $"{name}{arguments} {string.Join(',', wires.Select(wire => $"q[{wire}]"))};\n");
        }

        return text.ToString();
    }

    private void Add(string name, Gate gate, params int[] wires) => gates.Add((name, gate, wires, name[0] == 'c' ? 1 : 0));

    private void AddFourierTransform()
    {
        for (var q = 0; q < Qubits; q++)
        {
            Add("ry", new(GateKind.Ry, Math.PI * (0.25 + (random.NextDouble() / 2))), q);
        }

        for (var q = 1; q < Qubits; q++)
        {
            Add("cx", new(GateKind.X), q - 1, q);
        }

        for (var target = Qubits - 1; target >= 0; target--)
        {
            Add("h", new(GateKind.H), target);
            for (var control = target - 1; control >= 0; control--)
            {
                Add("cu1", new(GateKind.R1, Math.ScaleB(Math.PI, control - target)), control, target);
            }
        }

        for (var q = 0; q < Qubits / 2; q++)
        {
            Add("swap", new(GateKind.Swap), q, Qubits - 1 - q);
        }
    }

    // Time steps of 0.1, with a coupling of 1 and a field of 0.7.
    private void AddIsingSteps()
    {
        for (var step = 0; step < TrotterSteps; step++)
        {
            for (var q = 0; q < Qubits; q++)
            {
                Add("rx", new(GateKind.Rx, -0.14), q);
            }

            for (var q = 1; q < Qubits; q++)
            {
                Add("cx", new(GateKind.X), q - 1, q);
                Add("rz", new(GateKind.Rz, -0.2), q);
                Add("cx", new(GateKind.X), q - 1, q);
            }
        }
    }

    private void AddLayers(Func<int, int, int?> partnerOf)
    {
        for (var layer = 0; layer < Layers; layer++)
        {
            for (var q = 0; q < Qubits; q++)
            {
                Add("u3", new(GateKind.U3, Math.PI * random.NextDouble(), Math.Tau * random.NextDouble(), Math.Tau * random.NextDouble()), q);
            }

            for (var q = 0; q < Qubits; q++)
            {
                if (partnerOf(layer, q) is { } partner && partner < Qubits)
                {
                    Add("cz", new(GateKind.Z), q, partner);
                }
            }
        }
    }
}
