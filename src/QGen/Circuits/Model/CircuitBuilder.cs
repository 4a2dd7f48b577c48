using QGen.Targets;

namespace QGen.Circuits;

/// <summary>Assembles a circuit step by step. The caller has checked that wires and bits exist, and that a gate's wires are distinct.</summary>
internal sealed class CircuitBuilder(StepPool? sharedPool = null)
{
    private readonly StepPool pool = sharedPool ?? new();
    private readonly List<CircuitRegister> qubitRegisters = [];
    private readonly List<CircuitRegister> bitRegisters = [];
    private readonly Stack<Level> enclosing = new();
    private readonly Stack<Level> spare = new();
    private Level level = new();
    private int wireCount;
    private int bitCount;

    /// <summary>Declares a quantum register, and gives its first wire.</summary>
    public int AddQubits(string name, int length)
    {
        qubitRegisters.Add(new(name, length));
        return (wireCount += length) - length;
    }

    /// <summary>Declares a classical register, and gives its first bit.</summary>
    public int AddBits(string name, int length)
    {
        bitRegisters.Add(new(name, length));
        return (bitCount += length) - length;
    }

    public void Apply(in GateCall call) => level.Add(pool.NodeOf(call));

    public void Measure(int wire, int bit) => Add(new MeasureStep(wire, bit));

    public void Reset(int wire) => Add(new ResetStep(wire));

    public void Barrier(ReadOnlySpan<int> wires) => Add(new BarrierStep([.. wires]));

    /// <summary>Starts a work qubit, on a wire above those of all registers.</summary>
    public void Allocate(int wire, bool isBorrowed)
    {
        wireCount = Math.Max(wireCount, wire + 1);
        Add(new AllocateStep(wire, isBorrowed));
    }

    public void Release(int wire, ReleaseKind kind) => Add(new ReleaseStep(wire, kind));

    public void BeginCall(CallHeader header) => Open().Header = header;

    /// <summary>Ends a call, and gives its step, which <see cref="Add"/> can repeat.</summary>
    public CallStep EndCall() => (CallStep)Close(new CallStep(level.Header!, level.Take()));

    public void BeginIf(Condition condition) => Open().Condition = condition;

    public void Else() => level.Then = level.Take();

    public void EndIf() => Close(level.Then is { } then
        ? new ConditionalStep(level.Condition!, then, level.Take())
        : new ConditionalStep(level.Condition!, level.Take(), Block.Empty));

    /// <summary>Gives the steps so far, and forgets them. Every call and conditional must have ended.</summary>
    public Trace TakeTrace() => enclosing.Count == 0
        ? new(level.Take(), wireCount, [.. bitRegisters])
        : throw new InvalidOperationException("A call or a conditional is still open.");

    public Circuit Build(string? name = null) => new(name is null ? null : new(name), [.. qubitRegisters], TakeTrace());

    /// <summary>Appends any step but a gate, and gives the instance that equal steps share.</summary>
    public Step Add(Step step)
    {
        var node = pool.NodeOf(step);
        level.Add(node);
        return node.Step;
    }

    private Level Open()
    {
        enclosing.Push(level);
        return level = spare.TryPop(out var reused) ? reused : new();
    }

    private Step Close(Step step)
    {
        level.Then = null;
        spare.Push(level);
        level = enclosing.Pop();
        return Add(step);
    }

    private sealed class Level
    {
        private readonly List<Node[]> chunks = [];
        private readonly List<Node> nodes = [];

        public CallHeader? Header { get; set; }

        public Condition? Condition { get; set; }

        public Block? Then { get; set; }

        public void Add(in Node node)
        {
            if (nodes.Count == Block.ChunkLength)
            {
                chunks.Add([.. nodes]);
                nodes.Clear();
            }

            nodes.Add(node);
        }

        public Block Take()
        {
            var block = nodes.Count == 0 ? Block.Empty : new([.. chunks, [.. nodes]]);
            chunks.Clear();
            nodes.Clear();
            return block;
        }
    }
}
