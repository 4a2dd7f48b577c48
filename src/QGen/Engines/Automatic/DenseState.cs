using System.Numerics;
using QGen.Circuits;

namespace QGen.Engines.Automatic;

/// <summary>A dense engine for the wires that need one. The others are plain bits, 0 at first, and cost nothing.</summary>
internal sealed partial class DenseState(EngineSettings settings) : IDisposable
{
    private IStateEngine engine = new SmallEngine();
    private Home[] homes = [];
    private int[] controlBuffer = [];

    private enum Home : byte
    {
        Zero,
        One,
        InEngine,
    }

    /// <summary>How many wires the engine holds.</summary>
    public int Qubits { get; private set; }

    /// <summary>Whether it has outgrown the <see cref="SmallEngine"/>.</summary>
    public bool IsScheduled => engine is not SmallEngine;

    public double NoiseFloor => engine.NoiseFloor;

    public bool Holds(int wire) => HomeOf(wire) == Home.InEngine;

    /// <summary>Moves wires that are plain bits into the engine.</summary>
    public void Admit(ReadOnlySpan<int> wires)
    {
        if (engine is SmallEngine small && Qubits + wires.Length > SmallEngine.MaxQubits)
        {
            Outgrow(small);
        }

        engine.Allocate(wires);
        Qubits += wires.Length;
        foreach (var wire in wires)
        {
            if (HomeOf(wire) == Home.One)
            {
                engine.Apply(new(new(GateKind.X), [], [wire]));
            }

            Put(wire, Home.InEngine);
        }
    }

    /// <summary>Applies a gate, unless the engine would have to hold more than <paramref name="maxQubits"/> wires.</summary>
    public bool TryApply(in GateCall call, int maxQubits)
    {
        if (CountHeld(call.Controls) + CountHeld(call.Targets) != call.Controls.Length + call.Targets.Length)
        {
            return TryApplyWithBits(call, maxQubits);
        }

        engine.Apply(call);
        return true;
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        if (CountHeld(wires) == wires.Length)
        {
            return engine.Probability(wires, bits);
        }

        var (heldWires, heldBits) = (new List<int>(), new List<bool>());
        for (var i = 0; i < wires.Length; i++)
        {
            if (Holds(wires[i]))
            {
                heldWires.Add(wires[i]);
                heldBits.Add(bits[i]);
            }
            else if (HomeOf(wires[i]) == Home.One != bits[i])
            {
                return 0;
            }
        }

        return heldWires.Count == 0 ? 1 : engine.Probability([.. heldWires], [.. heldBits]);
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        if (Holds(wire))
        {
            engine.Collapse(wire, bit, probability);
            if (bit)
            {
                engine.Apply(new(new(GateKind.X), [], [wire]));
            }

            Release(wire);
            Put(wire, bit ? Home.One : Home.Zero);
        }
    }

    public void Release(int wire)
    {
        if (Holds(wire))
        {
            engine.Release(wire);
            Put(wire, Home.Zero);
            Qubits--;
        }
    }

    public void Dispose() => engine.Dispose();

    private bool TryApplyWithBits(in GateCall call, int maxQubits)
    {
        controlBuffer = controlBuffer.Length < call.Controls.Length ? new int[call.Controls.Length] : controlBuffer;
        var count = 0;
        foreach (var control in call.Controls)
        {
            switch (HomeOf(control))
            {
                case Home.Zero:
                    return true;
                case Home.InEngine:
                    controlBuffer[count++] = control;
                    break;
            }
        }

        var controls = controlBuffer.AsSpan(0, count);
        if (call.Targets is [var lone] && !Holds(lone) && TryApplyToBit(call.Gate, controls, lone))
        {
            return true;
        }

        if (Qubits + call.Targets.Length - CountHeld(call.Targets) > maxQubits)
        {
            return false;
        }

        foreach (var target in call.Targets)
        {
            if (!Holds(target))
            {
                Admit([target]);
            }
        }

        engine.Apply(new(call.Gate, controls, call.Targets, call.Paulis));
        return true;
    }

    private bool TryApplyToBit(in Gate gate, ReadOnlySpan<int> controls, int wire)
    {
        var isOne = HomeOf(wire) == Home.One;
        if (gate.Kind == GateKind.X && controls.IsEmpty)
        {
            Put(wire, isOne ? Home.Zero : Home.One);
            return true;
        }

        if (gate.Definition.IsDiagonal && (isOne ? gate.Matrix.M11 : gate.Matrix.M00) is var factor && factor != Complex.One)
        {
            engine.Apply(new(new(GateKind.GlobalPhase, factor.Phase), controls, []));
        }

        return gate.Definition.IsDiagonal;
    }

    private int CountHeld(ReadOnlySpan<int> wires)
    {
        var count = 0;
        foreach (var wire in wires)
        {
            count += Holds(wire) ? 1 : 0;
        }

        return count;
    }

    private Home HomeOf(int wire) => (uint)wire < (uint)homes.Length ? homes[wire] : Home.Zero;

    private void Put(int wire, Home home)
    {
        if (wire >= homes.Length)
        {
            Array.Resize(ref homes, (2 * wire) + 16);
        }

        homes[wire] = home;
    }
}
