namespace QGen.Oracles;

/// <summary>The part of a graph that has been asked about, as gates of two inputs.</summary>
/// <remarks>A literal is twice the number of a gate, plus one if it is negated. Gate 0 is false.</remarks>
internal sealed class Netlist(LogicGraph graph)
{
    public const int False = 0;
    public const int True = 1;

    private const int MaxGates = 400_000;

    private readonly List<Gate> gates = [new(GateKind.Zero, 0, 0)];
    private readonly List<ulong> samples = [0];
    private readonly Dictionary<Gate, int> literalOfGate = [];
    private readonly Dictionary<int, int> literalOfAtom = [];

    public enum GateKind
    {
        Zero,

        /// <summary>An input, or the answer of another assembly's oracle. Its left operand is the atom.</summary>
        Free,
        And,
        Xor,
    }

    /// <summary>The literal of a conjunction, or null if it takes too many gates.</summary>
    public int? All(IReadOnlyList<Bit> factors)
    {
        foreach (var node in MissingNodes(factors))
        {
            if (gates.Count > MaxGates)
            {
                return null;
            }

            var outputs = Outputs(node);
            for (var i = 0; i < outputs.Length; i++)
            {
                literalOfAtom[node.FirstAtom + i] = outputs[i];
            }
        }

        return factors.Select(Of).Aggregate(True, And);
    }

    /// <summary>The literal's values for 64 fixed inputs, of which the first is all zeros.</summary>
    public ulong Sample(int literal) => samples[literal >> 1] ^ (ulong)-(long)(literal & 1);

    /// <summary>
    /// The values of a free atom in those 64 inputs: 0, 1, and then a hash that is alike in every build.
    /// </summary>
    public static ulong SampleOfAtom(int atom)
    {
        var hash = (ulong)(atom + 1) * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        return ((hash ^ (hash >> 27)) & ~3ul) | 2;
    }

    /// <summary>
    /// The gates that a literal depends on, numbered anew, operands first. The last gate is its own.
    /// </summary>
    public Gate[] GatesBehind(int literal)
    {
        HashSet<int> needed = [];
        for (Stack<int> pending = new([literal >> 1]); pending.Count > 0;)
        {
            var next = pending.Pop();
            if (needed.Add(next) && gates[next].HasOperands)
            {
                pending.Push(gates[next].Left >> 1);
                pending.Push(gates[next].Right >> 1);
            }
        }

        int[] order = [.. needed];
        Array.Sort(order);
        return Array.ConvertAll(order, old => gates[old] is { HasOperands: true } gate
            ? new(gate.Kind, Renumbered(gate.Left), Renumbered(gate.Right))
            : gates[old]);

        int Renumbered(int operand) => (Array.BinarySearch(order, operand >> 1) << 1) | (operand & 1);
    }

    private IEnumerable<LogicNode> MissingNodes(IEnumerable<Bit> bits)
    {
        HashSet<LogicNode> missing = [];
        for (Stack<Bit> pending = new(bits); pending.Count > 0;)
        {
            foreach (var atom in pending.Pop().Atoms)
            {
                if (!literalOfAtom.ContainsKey(atom) && graph.OwnerOf(atom) is { } node && missing.Add(node))
                {
                    node.Operands.ToList().ForEach(pending.Push);
                }
            }
        }

        return missing.OrderBy(node => node.FirstAtom);
    }

    private int[] Outputs(LogicNode node) => node switch
    {
        LogicNode.Cell { Factors.Length: 0 } cell => [Of(cell.Offset)],
        LogicNode.Cell cell => [Xor(Of(cell.Offset), cell.Factors.Select(Of).Aggregate(True, And))],
        LogicNode.Product product => Multiply(product),
        LogicNode.Lookup lookup => Look(lookup),
        _ => [Free(node.FirstAtom)],
    };

    private int[] Multiply(LogicNode.Product product)
    {
        var sum = new int[product.Width];
        for (var shift = 0; shift < sum.Length; shift++)
        {
            var (row, carry) = (Of(product.Right[shift]), False);
            for (var i = shift; i < sum.Length; i++)
            {
                var addend = And(row, Of(product.Left[i - shift]));
                var half = Xor(sum[i], addend);
                (sum[i], carry) = (Xor(half, carry), Xor(And(sum[i], addend), And(half, carry)));
            }
        }

        return sum;
    }

    private int[] Look(LogicNode.Lookup lookup)
    {
        var outputs = new int[lookup.Width];
        for (var term = 0; term < lookup.Terms.Length; term++)
        {
            var product = lookup.Index.Where((_, i) => ((term >> i) & 1) == 1).Select(Of).Aggregate(True, And);
            foreach (var output in lookup.OutputsOf(term))
            {
                outputs[output] = Xor(outputs[output], product);
            }
        }

        return outputs;
    }

    private int Of(Bit bit) => bit.Atoms
        .Select(atom => literalOfAtom.TryGetValue(atom, out var literal) ? literal : Free(atom))
        .Aggregate(bit.IsNegated ? True : False, Xor);

    private int Free(int atom) => Add(new(GateKind.Free, atom, 0), SampleOfAtom(atom));

    private int And(int a, int b) => (Math.Min(a, b), Math.Max(a, b)) switch
    {
        (False, _) => False,
        (True, var other) => other,
        _ when a >> 1 == b >> 1 => a == b ? a : False,
        var (low, high) => Add(new(GateKind.And, low, high), Sample(a) & Sample(b)),
    };

    private int Xor(int a, int b)
    {
        var (low, high, sign) = (Math.Min(a, b) & ~1, Math.Max(a, b) & ~1, (a ^ b) & 1);
        return low == False || low == high
            ? a ^ b
            : Add(new(GateKind.Xor, low, high), Sample(low) ^ Sample(high)) ^ sign;
    }

    private int Add(Gate gate, ulong sample)
    {
        if (!literalOfGate.TryGetValue(gate, out var literal))
        {
            literalOfGate[gate] = literal = gates.Count << 1;
            gates.Add(gate);
            samples.Add(sample);
        }

        return literal;
    }

    public readonly record struct Gate(GateKind Kind, int Left, int Right)
    {
        public bool HasOperands => Kind is GateKind.And or GateKind.Xor;
    }
}
