namespace QGen.Qasm.Reading;

/// <summary>What the parser finds out about the body of a gate or a subroutine, with all that it calls.</summary>
internal sealed class Routine(string name, bool isGate)
{
    public string Name => name;

    public bool IsGate => isGate;

    public List<Symbol> Locals { get; } = [];

    /// <summary>Whether it acts on qubits, changes a global variable, or ends the program.</summary>
    public bool HasEffects { get; set; }

    /// <summary>Whether it uses a variable or a subroutine, so that two equal calls may differ.</summary>
    public bool HasState { get; set; }

    /// <summary>The length of the longest chain of defined gates that starts with it.</summary>
    public int Height { get; set; } = 1;
}

/// <summary>A subroutine that the program defines.</summary>
internal sealed class Subroutine(Routine routine, Parameter[] parameters, TypeSyntax? result, Place place)
{
    public Routine Routine => routine;

    public Parameter[] Parameters => parameters;

    public TypeSyntax? Result => result;

    public Place Place => place;

    /// <summary>Set once it is parsed, since it may call the subroutine itself.</summary>
    public Statement? Body { get; set; }
}

/// <summary>A parameter of a subroutine.</summary>
/// <param name="Symbol">Its name.</param>
/// <param name="Type">Null for qubits. An array of any lengths has a shape with none.</param>
/// <param name="Count">The size of a register of qubits, or the number of dimensions of such an array.</param>
internal sealed record Parameter(Symbol Symbol, TypeSyntax? Type, Expression? Count = null)
{
    public bool IsReference => Type is not { Shape: null };
}
