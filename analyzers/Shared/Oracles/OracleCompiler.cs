using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>C# predicate, to a graph of bits, to reversible gates. The generator emits the gates, and the analyzer reports a refusal.</summary>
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
            return Synthesizer.Run(new DependencyTree(graph, result), cancellation);
        }
        catch (InsufficientExecutionStackException)
        {
            throw new OracleRefusal(OracleFault.TooLarge, location: null, "it nests deeper than the compiler's stack allows");
        }
    }
}
