using QGen.Circuits;

namespace QGen.Resources;

/// <summary>Finds the cost of a gate by decomposing it, and remembers it for gates that must cost the same.</summary>
internal sealed class GateCosts : IGateSink, IWorkQubits
{
    private const int FewControls = 4;
    private const int Primitives = (int)GateKind.Composite;
    private const int MostRemembered = 1 << 12;

    // No part of a gate turns by more than this multiple of its angle, or by less than the inverse.
    private const double MostScaling = 16;

    // Primitives with no angle or a plain one. An entry with no gates is not known yet.
    private readonly Cost[] common = new Cost[Primitives * FewControls];
    private readonly Dictionary<(Gate Gate, int Controls), Cost> others = [];
    private readonly Decomposer decomposer;
    private Cost sum;

    public GateCosts() => decomposer = Decomposer.ToElementary(this, this);

    public Cost Of(in GateCall call)
    {
        var (kind, controls) = (call.Gate.Kind, call.Controls.Length);
        if (kind == GateKind.U3)
        {
            return Decompose(call);
        }

        var isPlain = IsPlain(call.Gate.Angle);
        if (controls < FewControls && (kind < GateKind.Rx || (isPlain && kind != GateKind.Composite)))
        {
            ref var known = ref common[(controls * Primitives) + (int)kind];
            return known.Gates > 0 ? known : known = Decompose(call);
        }

        var key = (isPlain ? call.Gate with { Angle = 1 } : call.Gate, controls);
        if (!others.TryGetValue(key, out var cost))
        {
            if (others.Count == MostRemembered)
            {
                others.Clear();
            }

            others[key] = cost = Decompose(call);
        }

        return cost;
    }

    void IGateSink.Apply(in GateCall gate) => sum += gate.Gate.Kind switch
    {
        GateKind.X => new(Toffolis: gate.Controls.Length / 2),
        GateKind.T or GateKind.TAdjoint => new(LoneT: 1),
        GateKind.Rx or GateKind.Ry or GateKind.Rz or GateKind.R1 =>
            Angles.Eighths(gate.Gate.Angle) is >= 0 and var eighths ? new(LoneT: eighths & 1) : new(Rotations: 1),
        _ => default(Cost),
    };

    // Which qubits the parts are on makes no difference to their cost.
    int IWorkQubits.Allocate() => int.MaxValue;

    void IWorkQubits.Release(int qubit)
    {
    }

    // Whether every turn that the gate's parts make is one that Clifford and T gates can only approximate.
    private static bool IsPlain(double angle) =>
        Math.Abs(angle) is > 1e-320 and < 1e6 && Angles.Eighths(MostScaling * angle) < 0;

    private Cost Decompose(in GateCall call)
    {
        sum = new(Gates: 1);
        decomposer.Apply(call);
        return sum;
    }
}
