using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>
/// Reads and writes cells. Constants stay with the reader, and all else becomes assignments of the circuit.
/// </summary>
internal sealed class Memory(Emitter emitter, Journal journal, Budget budget)
{
    private readonly Variables variables = new();

    /// <summary>How many subroutines are running.</summary>
    public int CallDepth { get; set; }

    /// <summary>The global bit that was last assigned, which needs no instruction if it had that value.</summary>
    public Cell? LastSetBit { get; set; }

    /// <summary>Makes the cells of a variable, which start as 0.</summary>
    /// <param name="name">The variable's name.</param>
    /// <param name="place">Its declaration.</param>
    /// <param name="type">The type of its items.</param>
    /// <param name="shape">The lengths of an array.</param>
    /// <param name="birth">An earlier time from which it counts as declared.</param>
    public Cells Allocate(string name, Place place, ClassicalType type, int[]? shape = null, long? birth = null)
    {
        var count = (shape ?? []).Aggregate((double)type.CellCount, (product, length) => product * length);
        if (count > Limits.Width)
        {
            throw place.Error($"'{name}' is larger than the limit of {Limits.Width:N0} bits or numbers.");
        }

        budget.Spend(count / 4, place);
        var site = new Site(name, place, type, CallDepth);
        var zero = new CellState(Terms.ZeroOf(type.CellType), IsStored: birth == Journal.BeforeAll);
        var cells = new Cell[(int)count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = new(site, cells.Length == 1 ? null : i, birth ?? journal.Now, zero);
        }

        return new(type, shape ?? [], cells);
    }

    public Cell AllocateFlag(string name, Place place, long? birth = null) =>
        Allocate(name, place, new(TypeKind.Bool), birth: birth).Items[0];

    public static ClassicalExpression Read(Cell cell) => cell.State switch
    {
        { Known: { } constant, IsUntouched: false } => constant,
        _ when cell.Site.Type.Kind == TypeKind.Duration => Durations.Unknown.Term,
        _ => cell.Storage!,
    };

    public void Write(Cell cell, ClassicalExpression term)
    {
        if (!Terms.IsConstant(term))
        {
            Assign(cell, term);
            journal.Set(cell, CellState.Unknown);
        }
        else if (term != cell.State.Known)
        {
            journal.Set(cell, new(term, IsStored: false));
            if (cell.Storage is BitValue)
            {
                Flush(cell);
            }
        }
        else if (cell.State.IsUntouched)
        {
            journal.Set(cell, new(term, IsStored: true));
        }

        LastSetBit = cell.Storage is BitValue ? cell : LastSetBit;
    }

    /// <summary>Writes several cells as if at once.</summary>
    public void WriteAll(ArraySegment<Cell> cells, ClassicalExpression[] terms, Place place)
    {
        budget.SpendSteps(cells.Count, place);
        if (cells.Count > 1 && !Array.TrueForAll(terms, Terms.IsConstant))
        {
            HashSet<ClassicalExpression?> written = [];
            for (var i = 0; i < terms.Length; written.Add(cells[i++].Storage))
            {
                var read = terms[i].ReadBits.Select(bit => new BitValue(bit))
                    .Concat<ClassicalExpression>(terms[i].ReadVariables).ToList();
                budget.SpendSteps(read.Count, place);
                terms[i] = read.Exists(written.Contains) ? Stash(terms[i], place) : terms[i];
            }
        }

        for (var i = 0; i < terms.Length; i++)
        {
            Write(cells[i], terms[i]);
        }
    }

    /// <summary>Writes global bits in one assignment, unless they are known to have the value.</summary>
    public void WriteRegister(ArraySegment<Cell> cells, ClassicalExpression number, Place place)
    {
        var digits = Terms.IsConstant(number) ? BitTerms.Unpack(number, cells.Count) : null;
        budget.Spend(1 + (cells.Count / 8), place);
        if (digits is null || !digits.SequenceEqual(cells.Select(cell => cell.State.Known)))
        {
            var target = new RegisterValue([.. cells.Select(cell => ((BitValue)cell.Storage!).Bit)]);
            emitter.Add(new AssignInstruction(target, Uncut(number, cells.Count)));
        }

        for (var i = 0; i < cells.Count; i++)
        {
            journal.Set(LastSetBit = cells[i], new(digits?[i], IsStored: true));
        }
    }

    public void Measure(Selection qubits, ArraySegment<Cell> bits, Place place)
    {
        budget.Spend(qubits.Count, place);
        for (var i = 0; i < qubits.Count; i++)
        {
            emitter.Add(StorageOf(bits[i]) is BitValue(var bit)
                ? new MeasureInstruction(qubits[i], bit)
                : new MeasureInstruction(qubits[i], null) { Variable = (Variable)bits[i].Storage! });
            journal.Set(bits[i], CellState.Unknown);
        }
    }

    /// <summary>Makes the circuit hold the value of a cell.</summary>
    public void Flush(Cell cell)
    {
        if (cell.State is { IsStored: false, Known: { } constant })
        {
            Assign(cell, constant);
            journal.Set(cell, cell.State with { IsStored = true });
        }
    }

    /// <summary>From here on, takes the value of a cell from the circuit, which must hold it.</summary>
    public void Forget(Cell cell)
    {
        StorageOf(cell);
        journal.Set(cell, CellState.Unknown);
    }

    /// <summary>Computes an expression now, so that later changes leave it alone.</summary>
    public ClassicalExpression Stash(ClassicalExpression term, Place place)
    {
        if (Terms.IsConstant(term))
        {
            return term;
        }

        var variable = variables.For(term, place);
        budget.Spend(1, place);
        emitter.Add(new AssignInstruction(variable, term));
        return variable;
    }

    /// <summary>
    /// Makes a run that gets here fail, by dividing by a variable that is 0 and is named for the cause.
    /// </summary>
    public void Fail(string cause, Place place)
    {
        var cell = Allocate(cause, place, new(TypeKind.Int)).Items[0];
        var quotient = new BinaryOperation(Terms.One, BinaryOperator.Divide, StorageOf(cell));

        // An unused assignment or an empty conditional could be skipped.
        emitter.Add(new WhileInstruction(new BinaryOperation(quotient, BinaryOperator.NotEqual, Terms.Zero), []));
    }

    // An assignment cuts an integer by itself.
    private static ClassicalExpression Uncut(ClassicalExpression term, int width) =>
        term is Wrap low && low.Width >= width ? low.Operand : term;

    private ClassicalExpression StorageOf(Cell cell) => cell.Storage ??= variables.Of(cell);

    private void Assign(Cell cell, ClassicalExpression term)
    {
        var (name, place, type, _) = cell.Site;
        var target = StorageOf(cell);
        if (target is Variable { Width: > 0 } integer)
        {
            term = term is IntegerConstant && Terms.Cut(term, integer.Width, integer.IsSigned) != term
                ? throw place.Error($"'{name}' depends on an outcome, and so has 64 bits, too few for its value.")
                : Uncut(term, integer.Width);
        }

        if (type.Kind != TypeKind.Duration && term != target)
        {
            budget.Spend(1, place);
            emitter.Add(new AssignInstruction(target, term));
        }
    }
}
