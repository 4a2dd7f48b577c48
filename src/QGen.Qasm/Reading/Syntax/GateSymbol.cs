namespace QGen.Qasm.Reading;

/// <summary>A gate that a program can call.</summary>
internal abstract class GateSymbol(string name, int angleCount, int qubitCount)
{
    public string Name => name;

    public int AngleCount => angleCount;

    public int QubitCount => qubitCount;

    /// <summary>How many of its first qubits are known to be controls.</summary>
    public virtual int ControlCount => 0;
}

/// <summary>A gate that the program defines.</summary>
internal sealed class DefinedGate(Routine routine, Symbol[] parameters, Symbol[] qubits, Statement? body, Place place)
    : GateSymbol(routine.Name, parameters.Length, qubits.Length)
{
    public Routine Routine => routine;

    public Symbol[] Parameters => parameters;

    public Symbol[] Qubits => qubits;

    /// <summary>Null if the gate is opaque.</summary>
    public Statement? Body => body;

    public Place Place => place;

    /// <summary>The fewest operations that a call stands for, with the calls inside it written out.</summary>
    public double LeastExpansion { get; set; }
}
