namespace QGen.Circuits;

/// <summary>Measures a qubit in the computational basis.</summary>
/// <param name="Qubit">The qubit, which is left in the state found.</param>
/// <param name="Bit">The bit that the outcome overwrites, or null if it is not kept.</param>
public sealed record MeasureInstruction(int Qubit, int? Bit) : Instruction
{
    /// <summary>
    /// A Boolean variable that gets the outcome, for one that belongs in no key. Then there is no bit.
    /// </summary>
    public Variable? Variable { get; init; }

    /// <summary>What the program calls the outcome, if that is known. Only drawings use it.</summary>
    public string? Name { get; init; }

    internal override IEnumerable<ClassicalExpression> Expressions => Variable is null ? [] : [Variable];

    internal override BlockSummary Summarise() =>
        Variable is null || (Bit, Variable.Type) is (null, ExpressionType.Boolean)
        ? BlockSummary.On([Qubit]) with
        {
            BitEnd = Bit is { } bit ? BlockSummary.EndOf([bit]) : 0,
            VariableEnd = (Variable?.Number + 1) ?? 0,
            Measures = true,
            Computes = Variable is not null,
        }
        : throw new ArgumentException("A measurement goes to a bit or to a Boolean variable, and not to both.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitMeasure(this);
}

/// <summary>Sets a qubit to 0. Qubits that are entangled with it collapse.</summary>
/// <param name="Qubit">The qubit.</param>
public sealed record ResetInstruction(int Qubit) : Instruction
{
    internal override BlockSummary Summarise() => BlockSummary.On([Qubit]) with { Resets = true };

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitReset(this);
}

/// <summary>Starts the life of a work qubit.</summary>
/// <param name="Qubit">A number above those of the circuit's registers, which may have had earlier lives.</param>
/// <param name="IsBorrowed">Whether it comes in an unknown state, and not in 0.</param>
public sealed record AllocateInstruction(int Qubit, bool IsBorrowed = false) : Instruction
{
    /// <summary>The variable that holds the qubit in the program, if that is known.</summary>
    public string? Name { get; init; }

    /// <summary>The qubit's place in that variable, if the variable is a register.</summary>
    public int? Index { get; init; }

    internal override BlockSummary Summarise() => BlockSummary.On([Qubit]) with { NetQubits = 1, HasLifetimes = true };

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitAllocate(this);
}

/// <summary>Ends the life of a work qubit.</summary>
/// <param name="Qubit">The qubit.</param>
/// <param name="Kind">What its state is claimed to be.</param>
public sealed record ReleaseInstruction(int Qubit, ReleaseKind Kind = ReleaseKind.Zero) : Instruction
{
    internal override BlockSummary Summarise() => Kind is >= ReleaseKind.Zero and <= ReleaseKind.Borrowed
        ? BlockSummary.On([Qubit]) with { NetQubits = -1, HasLifetimes = true, Resets = Kind == ReleaseKind.Measured }
        : throw new ArgumentException($"{this} has no known kind of release.");

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitRelease(this);
}

/// <summary>A note on some qubits, which changes no state. A reader skips those whose names it does not know.</summary>
/// <param name="Name">What kind of note it is, such as <see cref="Barrier"/>.</param>
/// <param name="Qubits">The qubits that it is about.</param>
public sealed record AnnotationInstruction(string Name, ValueList<int> Qubits) : Instruction
{
    /// <summary>The name of a barrier, across which no gate on its qubits is moved.</summary>
    public const string Barrier = "barrier";

    /// <summary>The name of the end of a layer of gates. It has no qubits.</summary>
    public const string Tick = "tick";

    /// <summary>The name of a note whose <see cref="Values"/> say where its qubits lie.</summary>
    public const string Coordinates = "coordinates";

    /// <summary>The finite numbers that it holds, if any.</summary>
    public ValueList<double> Values { get; init; }

    /// <summary>The text that it holds, if any.</summary>
    public string? Text { get; init; }

    internal static void RequireFinite(ReadOnlySpan<double> coordinates)
    {
        foreach (var value in coordinates)
        {
            if (!double.IsFinite(value))
            {
                throw new ArgumentException("A coordinate must be a finite number.", nameof(coordinates));
            }
        }
    }

    internal override BlockSummary Summarise()
    {
        RequireFinite(Values.Span);
        return Name is null ? throw new ArgumentException("An annotation needs a name.") : BlockSummary.On(Qubits.Span);
    }

    internal override void Accept(InstructionVisitor visitor) => visitor.VisitAnnotation(this);
}
