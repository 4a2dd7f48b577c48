namespace QGen.Oracles;

/// <summary>A value that has to be computed into qubits: one for each of its outputs.</summary>
internal abstract class LogicNode
{
    /// <summary>
    /// The atom of its first output; the others follow. A node's atoms are higher than its operands'.
    /// </summary>
    public int FirstAtom { get; set; }

    public virtual int Width => 1;

    public abstract IEnumerable<Bit> Operands { get; }

    /// <summary>With the operands, this identifies the node.</summary>
    public abstract string Shape { get; }

    /// <summary>
    /// <paramref name="offset"/> xor the conjunction of <paramref name="factors"/>, if there are any.
    /// </summary>
    public sealed class Cell(Bit offset, Bit[] factors) : LogicNode
    {
        public Bit Offset => offset;

        public Bit[] Factors => factors;

        public override IEnumerable<Bit> Operands => [offset, .. factors];

        public override string Shape => "cell";
    }

    /// <summary>
    /// The low bits of a product. It is one node so that it is summed in place, not with a qubit for each partial
    /// product.
    /// </summary>
    public sealed class Product(Word left, Word right, int width) : LogicNode
    {
        public Word Left => left;

        public Word Right => right;

        public override int Width => width;

        public override IEnumerable<Bit> Operands => [.. left.Low(width), .. right.Low(width)];

        public override string Shape => "product";
    }

    /// <summary>An entry of a constant table. It is one node so that its many terms share a few qubits.</summary>
    public sealed class Lookup(Bit[] index, ulong[] terms, int width) : LogicNode
    {
        public Bit[] Index => index;

        /// <summary>For each set of the index's bits, the outputs that flip where those bits are all 1.</summary>
        public ulong[] Terms => terms;

        public override int Width => width;

        public override IEnumerable<Bit> Operands => index;

        public override string Shape => "lookup " + string.Join(" ", terms);

        public IEnumerable<int> OutputsOf(int term) =>
            Enumerable.Range(0, width).Where(i => ((terms[term] >> i) & 1) == 1);
    }

    /// <summary>
    /// A call to the generated oracle of a method from another assembly, whose source cannot be inlined.
    /// </summary>
    public sealed class Call(string oracle, Bit[] inputs) : LogicNode
    {
        public string Oracle => oracle;

        public override IEnumerable<Bit> Operands => inputs;

        public override string Shape => "call " + oracle;
    }
}
