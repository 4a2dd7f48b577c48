using System.Numerics;
using QGen.Circuits;
using QGen.Engines.Dense;

namespace QGen.Engines.Automatic;

/// <summary>A dense engine for the wires that need one. The others are plain bits, 0 at first, and cost nothing.</summary>
internal sealed class DenseState(EngineSettings settings) : IDisposable
{
    private int[] controlBuffer = [];

    public IStateEngine Engine { get; private set; } = new SmallEngine();

    public WireHomes Homes { get; } = new();

    /// <summary>How many wires the engine holds.</summary>
    public int Qubits { get; private set; }

    /// <summary>Whether it has outgrown the <see cref="SmallEngine"/>.</summary>
    public bool IsScheduled => Engine is not SmallEngine;

    /// <summary>The precision that the amplitudes have.</summary>
    public Precision Precision => IsScheduled ? settings.Precision : Precision.Double;

    public double NoiseFloor => Engine.NoiseFloor;

    public bool Holds(int wire) => Homes[wire] == Home.InEngine;

    /// <summary>Moves wires that are plain bits into the engine.</summary>
    public void Admit(ReadOnlySpan<int> wires)
    {
        if (Engine is SmallEngine small && Qubits + wires.Length > SmallEngine.MaxQubits)
        {
            Outgrow(small);
        }

        Engine.Allocate(wires);
        Qubits += wires.Length;
        foreach (var wire in wires)
        {
            if (Homes[wire] == Home.One)
            {
                Engine.Apply(new(new(GateKind.X), [], [wire]));
            }

            Homes[wire] = Home.InEngine;
        }
    }

    /// <summary>Applies a gate, unless the engine would have to hold more than <paramref name="maxQubits"/> wires.</summary>
    public bool TryApply(in GateCall call, int maxQubits)
    {
        var held = Homes.CountHeld(call.Controls) + Homes.CountHeld(call.Targets);
        if (held != call.Controls.Length + call.Targets.Length)
        {
            return TryApplyWithBits(call, maxQubits);
        }

        Engine.Apply(call);
        return true;
    }

    public double Probability(ReadOnlySpan<int> wires, ReadOnlySpan<bool> bits)
    {
        if (Homes.CountHeld(wires) == wires.Length)
        {
            return Engine.Probability(wires, bits);
        }

        var (heldWires, heldBits) = (new List<int>(), new List<bool>());
        for (var i = 0; i < wires.Length; i++)
        {
            if (Holds(wires[i]))
            {
                heldWires.Add(wires[i]);
                heldBits.Add(bits[i]);
            }
            else if (Homes[wires[i]] == Home.One != bits[i])
            {
                return 0;
            }
        }

        return heldWires.Count == 0 ? 1 : Engine.Probability([.. heldWires], [.. heldBits]);
    }

    public void Sample(ReadOnlySpan<int> wires, ReadOnlySpan<double> sortedUniforms, Span<ulong> samples)
    {
        if (Homes.CountHeld(wires) == wires.Length)
        {
            Engine.Sample(wires, sortedUniforms, samples);
        }
        else
        {
            new WireSplit(Homes, wires).Sample(Engine, sortedUniforms, samples);
        }
    }

    public double Expectation(ReadOnlySpan<int> wires, PauliSum observable)
    {
        var (held, rest) = SeparateQubits.Remove(
            wires, observable, wire => Holds(wire) ? null : Homes[wire] == Home.One ? (0, 1) : (1, 0));
        return Engine.Expectation(held, rest);
    }

    public void VisitAmplitudes(ReadOnlySpan<int> wires, AmplitudeVisitor visitor)
    {
        if (Homes.CountHeld(wires) == wires.Length)
        {
            Engine.VisitAmplitudes(wires, visitor);
        }
        else
        {
            new WireSplit(Homes, wires).VisitAmplitudes(Engine, visitor);
        }
    }

    public void Collapse(int wire, bool bit, double probability)
    {
        if (Holds(wire))
        {
            Engine.Collapse(wire, bit, probability);
            if (bit)
            {
                Engine.Apply(new(new(GateKind.X), [], [wire]));
            }

            Release(wire);
            Homes[wire] = bit ? Home.One : Home.Zero;
        }
    }

    public void Release(int wire)
    {
        if (Holds(wire))
        {
            Engine.Release(wire);
            Homes[wire] = Home.Zero;
            Qubits--;
        }
    }

    public void Dispose() => Engine.Dispose();

    private bool TryApplyWithBits(in GateCall call, int maxQubits)
    {
        controlBuffer = controlBuffer.Length < call.Controls.Length ? new int[call.Controls.Length] : controlBuffer;
        var count = 0;
        foreach (var control in call.Controls)
        {
            switch (Homes[control])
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

        if (Qubits + call.Targets.Length - Homes.CountHeld(call.Targets) > maxQubits)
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

        Engine.Apply(new(call.Gate, controls, call.Targets, call.Paulis));
        return true;
    }

    private bool TryApplyToBit(in Gate gate, ReadOnlySpan<int> controls, int wire)
    {
        var isOne = Homes[wire] == Home.One;
        if (gate.Kind == GateKind.X && controls.IsEmpty)
        {
            Homes[wire] = isOne ? Home.Zero : Home.One;
            return true;
        }

        if (gate.Definition.IsDiagonal
            && (isOne ? gate.Matrix.M11 : gate.Matrix.M00) is var factor && factor != Complex.One)
        {
            Engine.Apply(new(new(GateKind.GlobalPhase, factor.Phase), controls, []));
        }

        return gate.Definition.IsDiagonal;
    }

    private void Outgrow(SmallEngine small)
    {
        var scheduled = DenseEngines.Create(settings);
        Engine = scheduled;
        scheduled.Allocate(small.Wires);
        ulong[] basisStates = [.. Enumerable.Range(0, 1 << Qubits).Select(index => (ulong)index)];
        scheduled.Load(small.Wires, basisStates, small.Amplitudes);
    }
}
