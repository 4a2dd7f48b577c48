using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>
/// Runs a predicate on all inputs at once: both sides of a branch run, loops unroll and calls are inlined.
/// </summary>
/// <remarks>C#'s constructs nest in each other, so the parts that run them find each other here.</remarks>
internal sealed class Interpreter
{
    public Interpreter(LogicGraph graph, IMethodSymbol oracle, Compilation compilation, CancellationToken cancellation)
    {
        Graph = graph;
        Arithmetic = new(graph);
        Budget = new(cancellation);
        Source = new(compilation, cancellation);
        Values = new(graph, Arithmetic, Budget);
        Flow = new(graph, Values, Budget);
        Variables = new(Flow);
        Hazards = new(Flow, new Prover(graph, cancellation), oracle);
        Operators = new(graph, Arithmetic, Hazards);
        Tables = new(Flow, Arithmetic, Values, Hazards, Budget);
        (Statements, Loops, Expressions, Patterns) = (new(this), new(this), new(this), new(this));
        (Accesses, Calls, Creations, Statics) = (new(this), new(this), new(this), new(this));
        Sequences = new(this);
    }

    public LogicGraph Graph { get; }

    public WordArithmetic Arithmetic { get; }

    public Budget Budget { get; }

    public SourceCode Source { get; }

    public ValueLogic Values { get; }

    public Flow Flow { get; }

    public Variables Variables { get; }

    public Hazards Hazards { get; }

    public Operators Operators { get; }

    public Tables Tables { get; }

    public Statements Statements { get; }

    public Loops Loops { get; }

    public Expressions Expressions { get; }

    public Patterns Patterns { get; }

    public Accesses Accesses { get; }

    public Calls Calls { get; }

    public Creations Creations { get; }

    public StaticValues Statics { get; }

    public Sequences Sequences { get; }
}
