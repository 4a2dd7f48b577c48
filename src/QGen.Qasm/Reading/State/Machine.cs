namespace QGen.Qasm.Reading;

/// <summary>
/// The state of one reading: the circuit so far, what is known of its values, and what may still be spent.
/// </summary>
internal sealed class Machine
{
    public Machine(Budget budget)
    {
        Budget = budget;
        Memory = new(Emitter, Journal, budget);
        Storage = new(Memory, budget);
        Flow = new(Emitter, Journal, Memory, budget);
        Jumps = new(Journal, Memory, Flow);
    }

    public Budget Budget { get; }

    public Emitter Emitter { get; } = new();

    public Journal Journal { get; } = new();

    public Memory Memory { get; }

    public Storage Storage { get; }

    public Flow Flow { get; }

    public Jumps Jumps { get; }
}
