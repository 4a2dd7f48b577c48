using System.Runtime.CompilerServices;

namespace QGen.Oracles;

/// <summary>Decides when each node is computed and uncomputed, and so how many work qubits the oracle takes.</summary>
internal sealed class Synthesizer
{
    // Each level that cleans up early can double the gates, so it has to earn that in qubits.
    private const int MaxCleanLevels = 3;
    private const double WorthwhileShare = 0.85;

    private readonly DependencyTree tree;
    private readonly GateList gates;
    private readonly NodeGates nodeGates;
    private readonly Dictionary<int, int> wireOfAtom;
    private readonly List<int> heldWires = [];
    private int depth;

    private Synthesizer(DependencyTree tree)
    {
        this.tree = tree;
        gates = new(tree.Graph.Inputs);
        wireOfAtom = Enumerable.Range(0, tree.Graph.Inputs).ToDictionary(atom => atom);
        nodeGates = new(gates, wireOfAtom);
    }

    public static GateList Run(DependencyTree tree, CancellationToken cancellation)
    {
        var best = Attempt(tree, cleanLevels: 0);
        try
        {
            for (var levels = 1; levels <= MaxCleanLevels; levels++)
            {
                cancellation.ThrowIfCancellationRequested();
                var narrower = Attempt(tree, levels);
                best = narrower.WorkQubits < best.WorkQubits * WorthwhileShare ? narrower : best;
            }
        }
        catch (OracleRefusal)
        {
            // Past the limit on gates; the best so far is within it.
        }

        best.CancelPairs();
        return best;
    }

    private static GateList Attempt(DependencyTree tree, int cleanLevels)
    {
        var synthesizer = new Synthesizer(tree);
        synthesizer.AddCleanly(tree.Root, [GateList.Output], cleanLevels);
        return synthesizer.gates;
    }

    // Adds the node into its wires, and uncomputes all that only it needed.
    private void AddCleanly(LogicNode node, int[] wires, int cleanLevels)
    {
        var mark = heldWires.Count;
        gates.Within(
            () => ComputeChildren(node, cleanLevels),
            () => Add(node, wires, folded => Deeper(() => AddCleanly(folded, wires, cleanLevels))));
        gates.GiveBack(heldWires.Skip(mark));
        heldWires.RemoveRange(mark, heldWires.Count - mark);
    }

    // Adds the node into its wires, and leaves what it needed for an ancestor to uncompute.
    private void AddAndHold(LogicNode node, int[] wires)
    {
        ComputeChildren(node, cleanLevels: 0);
        Add(node, wires, folded => Deeper(() => AddAndHold(folded, wires)));
    }

    private void ComputeChildren(LogicNode node, int cleanLevels)
    {
        foreach (var child in tree.ChildrenOf(node).Where(child => !tree.IsFolded(child)))
        {
            var wires = gates.Take(child.Width);
            heldWires.AddRange(wires);
            for (var i = 0; i < wires.Length; i++)
            {
                wireOfAtom[child.FirstAtom + i] = wires[i];
            }

            Deeper(cleanLevels > 0 ? () => AddCleanly(child, wires, cleanLevels - 1) : () => AddAndHold(child, wires));
        }
    }

    private void Add(LogicNode node, int[] wires, Action<LogicNode> addFolded)
    {
        switch (node)
        {
            case LogicNode.Product product:
                nodeGates.Product(wires, product);
                break;
            case LogicNode.Lookup lookup:
                nodeGates.Lookup(wires, lookup);
                break;
            case LogicNode.Call call:
                nodeGates.Call(wires[0], call);
                break;
            case LogicNode.Cell cell:
                var offset = cell.Offset;
                foreach (var folded in tree.ChildrenOf(cell).Where(tree.IsFolded))
                {
                    addFolded(folded);
                    offset ^= Bit.Of(folded.FirstAtom);
                }

                nodeGates.Copy(wires[0], offset);
                nodeGates.Conjunction(wires[0], cell.Factors.Length > 0 ? cell.Factors : [Bit.False]);
                break;
        }
    }

    private void Deeper(Action work)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++depth > OracleLimits.DependencyDepth)
        {
            throw OracleRefusal.TooLarge(OracleLimits.DependencyDepth, "steps that each depend on the one before");
        }

        work();
        depth--;
    }
}
