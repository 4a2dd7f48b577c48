using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>A gate of the language or of a standard library: some controls, and then steps on its other qubits, numbered from 0.</summary>
internal sealed class StandardGate(
    string name, int angleCount, int controlCount, int targetCount, Func<double[], GateInstruction[]> steps)
    : GateSymbol(name, angleCount, controlCount + targetCount)
{
    public override int ControlCount => controlCount;

    /// <summary>Whether a program may define the name itself, as those written for the first qelib1.inc do with Qiskit's additions.</summary>
    public bool IsReplaceable { get; private init; }

    /// <summary>Whether it takes several gates, which are then kept in a box with its name.</summary>
    public bool IsBox { get; init; }

    public GateInstruction[] Steps(double[] angles) => steps(angles);

    public StandardGate Renamed(string alias, int controls = 0) => new(alias, AngleCount, controlCount + controls, targetCount, steps);

    public StandardGate AsReplaceable() => new(Name, AngleCount, controlCount, targetCount, steps) { IsReplaceable = true, IsBox = IsBox };
}
