using System.Numerics;
using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>
/// C# predicate, to a graph of bits, to reversible gates. The generator emits the gates, and the analyzer reports a
/// refusal.
/// </summary>
internal static class OracleCompiler
{
    /// <exception cref="OracleRefusal">The method cannot become an oracle.</exception>
    public static GateList Compile(IMethodSymbol method, Compilation compilation, CancellationToken cancellation)
    {
        var widths = OracleSignature.WidthsOf(method);
        var graph = new LogicGraph(inputs: widths.Sum());
        var arguments = new Word[widths.Length];
        for (int i = 0, first = 0; i < widths.Length; first += widths[i++])
        {
            arguments[i] = Word.Unsigned([.. Enumerable.Range(first, widths[i]).Select(Bit.Of)]);
        }

        try
        {
            var result = new Interpreter(graph, method, compilation, cancellation).Calls.Run(method, arguments);
            return Synthesize(graph, result, cancellation);
        }
        catch (InsufficientExecutionStackException)
        {
            throw new OracleRefusal(
                OracleFault.TooLarge, location: null, "it nests deeper than the compiler's stack allows");
        }
    }

    private static GateList Synthesize(LogicGraph graph, Bit result, CancellationToken cancellation)
    {
        try
        {
            return Synthesizer.Run(new DependencyTree(graph, result), cancellation);
        }
        catch (OracleRefusal) when (graph.Inputs <= OracleLimits.TabulatedInputs)
        {
            // A long calculation on few inputs has a truth table that is within the limits.
            var small = new LogicGraph(graph.Inputs);
            if (Tabulate(graph, result, small) is not { } lookup)
            {
                throw;
            }

            return Synthesizer.Run(new DependencyTree(small, lookup), cancellation);
        }
    }

    private static Bit? Tabulate(LogicGraph graph, Bit result, LogicGraph target)
    {
        var netlist = new Netlist(graph);
        if (netlist.All([result]) is not { } literal)
        {
            return null;
        }

        var cone = new Cone(netlist, literal);
        int[] atoms = [.. cone.Free.Select(cone.AtomOf)];
        if (atoms.Any(atom => atom >= graph.Inputs))
        {
            return null;
        }

        ulong[] blocks = [.. Enumerable.Range(0, (int)cone.Blocks).Select(block => cone.Evaluate(block))];
        var entries = Enumerable.Range(0, 1 << atoms.Length)
            .Select(i => (BigInteger)((blocks[i / 64] >> (i % 64)) & 1));
        return WordLookup.Read(target, [.. atoms.Select(Bit.Of)], [.. entries])[0];
    }
}
