namespace QGen.Oracles;

/// <summary>The nodes that a result needs, each under the nearest node through which all its uses pass.</summary>
/// <remarks>
/// Once a node is computed, nothing else needs the nodes under it, so their qubits can be cleaned and reused.
/// </remarks>
internal sealed class DependencyTree
{
    private readonly Dictionary<LogicNode, LogicNode> parents = [];
    private readonly Dictionary<LogicNode, int> uses = [];
    private readonly HashSet<LogicNode> usedAsOffset = [];
    private readonly ILookup<LogicNode, LogicNode> children;

    public DependencyTree(LogicGraph graph, Bit result)
    {
        Graph = graph;
        Root = new LogicNode.Cell(result, []) { FirstAtom = int.MaxValue };

        // Highest first, so that a node's place is final before its operands are placed.
        var pending =
            new SortedSet<LogicNode>(Comparer<LogicNode>.Create((a, b) => a.FirstAtom.CompareTo(b.FirstAtom))) { Root };
        while (pending.Max is { } user)
        {
            pending.Remove(user);
            foreach (var operand in OwnersOf(user.Operands))
            {
                parents[operand] = parents.TryGetValue(operand, out var parent) ? CommonAncestor(parent, user) : user;
                uses[operand] = uses.TryGetValue(operand, out var count) ? count + 1 : 1;
                pending.Add(operand);
            }

            usedAsOffset.UnionWith(user is LogicNode.Cell cell ? OwnersOf([cell.Offset]) : []);
        }

        children = parents.Keys.OrderBy(node => node.FirstAtom).ToLookup(node => parents[node]);
    }

    public LogicGraph Graph { get; }

    public LogicNode Root { get; }

    /// <summary>The nodes directly under <paramref name="node"/>, operands first.</summary>
    public IEnumerable<LogicNode> ChildrenOf(LogicNode node) => children[node];

    /// <summary>
    /// Whether the node is only ever added to one other, and so can go straight into that one's qubit.
    /// </summary>
    public bool IsFolded(LogicNode node) => node is LogicNode.Cell && uses[node] == 1 && usedAsOffset.Contains(node);

    private IEnumerable<LogicNode> OwnersOf(IEnumerable<Bit> bits) =>
        bits.SelectMany(bit => bit.Atoms).Select(Graph.OwnerOf).OfType<LogicNode>();

    private LogicNode CommonAncestor(LogicNode a, LogicNode b)
    {
        while (a != b)
        {
            (a, b) = a.FirstAtom < b.FirstAtom ? (parents[a], b) : (a, parents[b]);
        }

        return a;
    }
}
