namespace QGen.Circuits;

/// <summary>The wires and the <see cref="Cells"/> that a block uses.</summary>
internal sealed class Footprint
{
    /// <summary>The wires that are live before or after it.</summary>
    public HashSet<int> Wires { get; } = [];

    /// <summary>The wires that it allocates, each with its last allocation.</summary>
    public Dictionary<int, AllocateInstruction> Allocations { get; } = [];

    /// <summary>The cells that it reads before any of its instructions writes them.</summary>
    public HashSet<int> Reads { get; } = [];

    /// <summary>The cells that it may write, each with the name of the last outcome that goes there.</summary>
    public Dictionary<int, string?> Writes { get; } = [];

    public IEnumerable<int> AllWires => Wires.Union(Allocations.Keys);

    public IEnumerable<int> AllCells => Reads.Union(Writes.Keys);
}

/// <summary>Finds footprints, once for each distinct block that is long.</summary>
internal sealed class Footprints
{
    private readonly Dictionary<Block, Footprint> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether it pays to remember anything about a block, and not to walk it each time.</summary>
    public static bool IsLong(Block block) => block.Summary.Length >= 256;

    public Footprint Of(Block block) => !IsLong(block) ? new Finder(this).Find(block)
        : known.TryGetValue(block, out var footprint) ? footprint
        : known[block] = new Finder(this).Find(block);

    private sealed class Finder(Footprints footprints) : InstructionVisitor
    {
        private readonly Footprint found = new();
        private readonly HashSet<int> own = [];

        public Footprint Find(Block body)
        {
            Visit(body);
            found.Wires.UnionWith(own);
            return found;
        }

        protected internal override void VisitGate(in GateCall gate)
        {
            Use(gate.Controls);
            Use(gate.Targets);
        }

        protected internal override void VisitComputedGate(ComputedGateInstruction gate)
        {
            Read(Cells.In(gate));
            VisitGate(gate.Template.Call);
        }

        protected internal override void VisitMeasure(MeasureInstruction measure) =>
            Write([measure.Qubit], Cells.TargetOf(measure), measure.Name);

        protected internal override void VisitNoisyMeasure(NoisyMeasureInstruction measure) =>
            Write([measure.Qubit], measure.Bit);

        protected internal override void VisitNoise(NoiseInstruction noise) =>
            Write(noise.Qubits.Span, noise.HeraldBit);

        protected internal override void VisitAssign(AssignInstruction assign)
        {
            Read(Cells.In(assign.Value));
            Array.ForEach(Cells.In(assign.Target), cell => Write([], cell));
        }

        protected internal override void VisitReset(ResetInstruction reset) => Use([reset.Qubit]);

        protected internal override void VisitAnnotation(AnnotationInstruction annotation) =>
            Use(annotation.Qubits.Span);

        protected internal override void VisitObservable(ObservableInstruction observable) =>
            Use(observable.Qubits.Span);

        protected internal override void VisitAllocate(AllocateInstruction allocate)
        {
            own.Add(allocate.Qubit);
            found.Allocations[allocate.Qubit] = allocate;
        }

        protected internal override void VisitRelease(ReleaseInstruction release)
        {
            Use([release.Qubit]);
            own.Remove(release.Qubit);
        }

        protected internal override void VisitCall(CallInstruction box) => Include(box.Body);

        protected internal override void VisitRepeat(RepeatInstruction repeat) => Include(repeat.Body);

        protected internal override void VisitIf(IfInstruction choice)
        {
            Read(Cells.In(choice.Condition));
            Include(choice.Then);
            Include(choice.Otherwise);
        }

        protected internal override void VisitWhile(WhileInstruction repetition)
        {
            Read(Cells.In(repetition.Condition));
            Include(repetition.Body);
        }

        private void Include(Block block)
        {
            if (!IsLong(block))
            {
                Visit(block);
                return;
            }

            var inner = footprints.Of(block);
            Use([.. inner.Wires]);
            Read(inner.Reads);
            foreach (var (wire, allocation) in inner.Allocations)
            {
                found.Allocations[wire] = allocation;
            }

            foreach (var (cell, name) in inner.Writes)
            {
                found.Writes[cell] = name;
            }
        }

        private void Read(IEnumerable<int> cells) =>
            found.Reads.UnionWith(cells.Where(cell => !found.Writes.ContainsKey(cell)));

        private void Write(ReadOnlySpan<int> wires, int? cell, string? name = null)
        {
            Use(wires);
            if (cell is { } written)
            {
                found.Writes[written] = name;
            }
        }

        private void Use(ReadOnlySpan<int> wires)
        {
            foreach (var wire in wires)
            {
                if (!own.Contains(wire))
                {
                    found.Wires.Add(wire);
                }
            }
        }
    }
}
