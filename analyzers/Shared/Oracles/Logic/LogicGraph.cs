namespace QGen.Oracles;

/// <summary>Builds Boolean functions of the inputs. Equal subexpressions become one node.</summary>
internal sealed class LogicGraph(int inputs)
{
    // Each use of a bit costs a CNOT for each atom, so a long one is cheaper in a qubit of its own.
    private const int MaxAtoms = 24;

    private readonly Dictionary<string, LogicNode> nodes = [];
    private readonly List<LogicNode> owners = [];
    private int copiedFactors;

    /// <summary>The atoms below this are the inputs.</summary>
    public int Inputs => inputs;

    public LogicNode? OwnerOf(int atom) => atom < inputs ? null : owners[atom - inputs];

    public Bit Xor(Bit left, Bit right) =>
        (left ^ right) is var sum && sum.Atoms.Length <= MaxAtoms ? sum : Add(new LogicNode.Cell(sum, []))[0];

    public Bit And(params Bit[] factors) => XorAnd(Bit.False, factors);

    public Bit Or(Bit left, Bit right) => !And(!left, !right);

    public Bit Choose(Bit condition, Bit whenTrue, Bit whenFalse) => (whenTrue.Constant, whenFalse.Constant) switch
    {
        (true, _) => Or(condition, whenFalse),
        (false, _) => And(!condition, whenFalse),
        (_, true) => Or(!condition, whenTrue),
        (_, false) => And(condition, whenTrue),
        _ => XorAnd(whenFalse, condition, whenTrue ^ whenFalse),
    };

    public Bit Majority(Bit a, Bit b, Bit c) => (a.Constant, b.Constant, c.Constant) switch
    {
        (_, _, { } known) => known ? Or(a, b) : And(a, b),
        (_, not null, _) or (not null, _, _) => Majority(c, a, b),
        _ => XorAnd(c, a ^ c, b ^ c),
    };

    /// <summary>Gives the node's outputs, or those of an equal node.</summary>
    public Bit[] Add(LogicNode node)
    {
        var key = node.Shape + ":" + string.Join(",", node.Operands.Select(operand => operand.Key));
        if (!nodes.TryGetValue(key, out var known))
        {
            node.FirstAtom = inputs + owners.Count;
            owners.AddRange(Enumerable.Repeat(node, node.Width));
            nodes[key] = known = owners.Count <= OracleLimits.Nodes
                ? node
                : throw OracleRefusal.TooLarge(OracleLimits.Nodes, "intermediate bits");
        }

        return [.. Enumerable.Range(known.FirstAtom, known.Width).Select(Bit.Of)];
    }

    private Bit XorAnd(Bit offset, params Bit[] factors) => Bit.Independent(factors.SelectMany(Conjuncts)) switch
    {
        null => offset,
        { Length: 0 } => !offset,
        { Length: 1 } only => Xor(offset, only[0]),
        var many => Add(new LogicNode.Cell(offset, many))[0],
    };

    /// <summary>
    /// The factors of a bit. A conjunction within a conjunction joins it, so that both become one gate.
    /// </summary>
    public Bit[] Conjuncts(Bit factor)
    {
        if (factor is not { IsNegated: false, Atoms.Length: 1 }
            || OwnerOf(factor.Atoms[0]) is not LogicNode.Cell { Offset.Constant: false, Factors.Length: > 0 } cell)
        {
            return [factor];
        }

        // A condition that grows in a loop is copied in every pass, which the number of nodes does not show.
        return (copiedFactors += cell.Factors.Length) <= OracleLimits.Factors
            ? cell.Factors
            : throw OracleRefusal.TooLarge(OracleLimits.Factors, "conditions in all its conjunctions");
    }
}
