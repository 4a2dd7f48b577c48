using QGen.Analyzers.Qubits;

namespace QGen.Analyzers.Steps;

/// <summary>Finds the qubits and integers that expressions and variables stand for.</summary>
internal sealed class Values(StepBuilder builder)
{
    // The values, each a Segment[] or a Linear, of the variables that never change.
    private readonly Dictionary<ISymbol, object> bound = new(SymbolEqualityComparer.Default);

    // Other variables keep a value only until something is evaluated that could change them.
    private readonly Dictionary<ISymbol, object> momentary = new(SymbolEqualityComparer.Default);

    public static bool IsIndex(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;

    /// <summary>The qubits of a variable that never changes.</summary>
    public Segment[]? QubitsIn(ISymbol variable) =>
        bound.TryGetValue(variable, out var value) ? value as Segment[] : null;

    /// <summary>Gives a loop's variable the value of one iteration.</summary>
    public void Assume(ISymbol variable, object value) => bound[variable] = value;

    public void ForgetChangeable() => momentary.Clear();

    /// <summary>
    /// Runs a callee, which may be the function that is being read, and so must not disturb its variables.
    /// </summary>
    public void Apart(Action run)
    {
        var before = bound.ToList();
        run();
        before.ForEach(entry => bound[entry.Key] = entry.Value);
    }

    /// <summary>The value of a comparison of integers, if their difference is a constant.</summary>
    public bool? Decide(IOperation condition)
    {
        if (condition is not IBinaryOperation { LeftOperand: var left, RightOperand: var right } test
            || condition.ConstantValue.HasValue || !IsIndex(left.Type) || !IsIndex(right.Type))
        {
            builder.Statements.Visit(condition);
            return condition.ConstantValue.Value as bool?;
        }

        return (IntegerOf(left) - IntegerOf(right)).Value is not { } difference ? null : test.OperatorKind switch
        {
            BinaryOperatorKind.Equals => difference == 0,
            BinaryOperatorKind.NotEquals => difference != 0,
            BinaryOperatorKind.LessThan => difference < 0,
            BinaryOperatorKind.LessThanOrEqual => difference <= 0,
            BinaryOperatorKind.GreaterThan => difference > 0,
            BinaryOperatorKind.GreaterThanOrEqual => difference >= 0,
            _ => null,
        };
    }

    private static Linear LengthOf(Segment[] qubits) =>
        qubits.Aggregate((Linear)0, (sum, segment) => sum + segment.Length);

    private Linear Unknown() => new Unknown { Depth = builder.Context.LoopDepth };

    public Segment[] Foreign(Linear length) =>
        [new QubitSource(SourceKind.Foreign, length) { Level = builder.Context.Level }.Whole];

    public Segment[] Foreign(ITypeSymbol? type) => Foreign(type.IsQubit() ? 1 : Unknown());

    public void EscapeAll(SyntaxNode site) =>
        builder.Escape(bound.Values.OfType<Segment[]>().SelectMany(qubits => qubits), site);

    private bool IsFixed(ISymbol variable) =>
        variable is not (ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: not RefKind.None })
            && builder.Context.Body.VariableOf(variable).Writes.Count == 0;

    public void BindInputs(IMethodSymbol? function)
    {
        foreach (var parameter in (function?.PartialImplementationPart ?? function)?.Parameters ?? [])
        {
            var length = parameter.Type.IsQubit() ? 1 : (Linear)new Unknown { IsSize = true };
            Bind(parameter, parameter.Type.IsQuantum()
                ? new[] { new QubitSource(SourceKind.Input, length) { Level = builder.Context.Level }.Whole }
                : IsIndex(parameter.Type) ? length
                : null);
        }
    }

    public void BindUnknown(ISymbol variable, ITypeSymbol? type) =>
        Bind(variable, type.IsQuantum() ? Foreign(type) : IsIndex(type) ? Unknown() : null);

    public void Bind(ISymbol variable, object? value)
    {
        if (value is not null && IsFixed(variable))
        {
            bound[variable] = value;
            return;
        }

        bound.Remove(variable);
        if (value is Segment[] qubits)
        {
            builder.Escape(qubits, builder.Context.Body.Root.Syntax);
        }
    }

    public void Declare(ILocalSymbol local, IOperation? value)
    {
        if (value is null)
        {
            BindUnknown(local, local.Type);
        }
        else
        {
            Bind(local, local.Type.IsQuantum() ? QubitsOf(value, local) : ValueOf(value));
        }
    }

    public bool TryDeclareEach(IDeconstructionAssignmentOperation assignment)
    {
        if (assignment.Target
            is not IDeclarationExpressionOperation { Expression: ITupleOperation { Elements: var targets } }
            || assignment.Value.WithoutConversions() is not ITupleOperation { Elements: var values }
            || targets.Length != values.Length
            || !targets.All(target => target is ILocalReferenceOperation))
        {
            return false;
        }

        for (var i = 0; i < targets.Length; i++)
        {
            Declare(((ILocalReferenceOperation)targets[i]).Local, values[i]);
        }

        return true;
    }

    public object? ValueOf(IOperation value) =>
        IsIndex(value.Type) ? IntegerOf(value) : value.Type.IsQuantum() ? QubitsOf(value) : Unfollowed(value);

    public Segment[]? Unfollowed(IOperation value)
    {
        builder.Statements.Visit(value);
        return null;
    }

    private T Lookup<T>(ISymbol variable, Func<T> create)
        where T : class
    {
        if ((bound.TryGetValue(variable, out var value) || momentary.TryGetValue(variable, out value))
            && value is T known)
        {
            return known;
        }

        var created = create();
        var isConstructing = builder.Context.Body.Member is IMethodSymbol { MethodKind: MethodKind.Constructor };
        (!isConstructing && variable is IFieldSymbol { IsReadOnly: true, Type: not IArrayTypeSymbol }
            ? bound
            : momentary)[variable] = created;
        return created;
    }

    public Linear IntegerOf(IOperation value, int depth = 0)
    {
        switch (depth < StepBuilder.MaxNesting ? value : null)
        {
            case { ConstantValue.Value: int constant }:
                return constant;
            case { ConstantValue.Value: long constant }:
                return constant;
            case IConversionOperation { OperatorMethod: null, Operand: var operand }
                when IsIndex(operand.Type) && IsIndex(value.Type):
                return IntegerOf(operand, depth + 1);
            case ILocalReferenceOperation or IParameterReferenceOperation when IsIndex(value.Type):
                return Lookup(value.Variable()!, Unknown);
            case IPropertyReferenceOperation { Property.Name: "Length", Instance: { } register }
                when register.Type.IsRegister():
                return LengthOf(QubitsOf(register));
            case IBinaryOperation
            {
                OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract
                or BinaryOperatorKind.Multiply
            } binary
                when binary.OperatorMethod is null && IsIndex(binary.Type):
                var (left, right) = (
                    IntegerOf(binary.LeftOperand, depth + 1), IntegerOf(binary.RightOperand, depth + 1));
                return binary.OperatorKind == BinaryOperatorKind.Add ? left + right
                    : binary.OperatorKind == BinaryOperatorKind.Subtract ? left - right
                    : left.Value is { } factor ? factor * right
                    : right.Value is { } multiple ? multiple * left
                    : Unknown();
            default:
                builder.Statements.Visit(value);
                return Unknown();
        }
    }

    public Segment[] QubitsOf(IOperation value, ILocalSymbol? owner = null)
    {
        switch (value)
        {
            case IConversionOperation conversion
                when conversion.OperatorMethod is null || conversion.OperatorMethod.ContainingType.IsRegister():
                return QubitsOf(conversion.Operand, owner);
            case ILocalReferenceOperation or IParameterReferenceOperation:
                return Lookup(value.Variable()!, () => Foreign(value.Type));
            case IFieldReferenceOperation { Instance: null or IInstanceReferenceOperation } field
                when builder.Context.Site is null:
                return Lookup(field.Field, () => Foreign(value.Type));
            case ICollectionExpressionOperation collection when collection.Type.IsRegister():
                return [.. collection.Elements.SelectMany(element =>
                    QubitsOf((element as ISpreadOperation)?.Operand ?? element))];
            case IPropertyReferenceOperation { Instance: { } register, Arguments: [var index] }
                when register.Type.IsRegister():
                return Slice(QubitsOf(register), IntegerOf(index.Value), 1, value);
            case IArrayElementReferenceOperation { Indices: [var index] } element
                when IsIndex(index.Type) && value.Type.IsQubit():
                return Slice(QubitsOf(element.ArrayReference), IntegerOf(index), 1, value);
            case IImplicitIndexerReferenceOperation indexer when indexer.Instance.Type.IsRegister():
                return Index(QubitsOf(indexer.Instance), indexer);
            case IInvocationOperation { TargetMethod.Name: "Reversed", Instance: { } register }
                when register.Type.IsRegister():
                return [.. Enumerable.Reverse(QubitsOf(register))
                    .Select(segment => segment with { IsReversed = !segment.IsReversed })];
            case IInvocationOperation { TargetMethod.Name: "Slice", Instance: { } register } call
                when register.Type.IsRegister() && call.ArgumentFor(0) is { } start
                    && call.ArgumentFor(1) is { } length:
                return Slice(QubitsOf(register), IntegerOf(start), IntegerOf(length), value);
            case IInvocationOperation call
                when builder.Context.Body.Index.TargetOf(call.TargetMethod).Kind == CallKind.Allocation:
                return Allocate(call, owner);
            default:
                return Unfollowed(value) ?? Foreign(value.Type);
        }
    }

    private Segment[] Allocate(IInvocationOperation call, ILocalSymbol? owner)
    {
        var kind = call.TargetMethod.Name == "Borrow" ? SourceKind.Borrowed : SourceKind.Allocated;
        var length = call.Type.IsRegister() && call.ArgumentFor(0) is { } argument ? IntegerOf(argument) : 1;
        var isOwn = builder.Context.Site is null && owner?.Type.Is(call.Type) == true;
        var source = new QubitSource(kind, length) { Owner = isOwn ? owner : null, Level = builder.Context.Level };
        builder.Emit(new Allocate(source, call.Syntax));
        return [source.Whole];
    }

    private Segment[] Index(Segment[] register, IImplicitIndexerReferenceOperation indexer)
    {
        var length = LengthOf(register);
        if (indexer.Argument is IRangeOperation range)
        {
            var start = range.LeftOperand is null ? 0 : Position(range.LeftOperand);
            return Slice(
                register, start, (range.RightOperand is null ? length : Position(range.RightOperand)) - start, indexer);
        }

        return Slice(register, Position(indexer.Argument), indexer.Type.IsQubit() ? 1 : Unknown(), indexer);

        Linear Position(IOperation index) => index switch
        {
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => length - IntegerOf(fromEnd.Operand),
            IConversionOperation { Operand: var operand } when IsIndex(operand.Type) => IntegerOf(operand),
            _ => IntegerOf(index),
        };
    }

    private Segment[] Slice(Segment[] register, Linear start, Linear length, IOperation site)
    {
        var offset = start;
        foreach (var segment in register)
        {
            if (register.Length == 1 || (offset.Value >= 0 && (segment.Length - offset - length).Value >= 0))
            {
                return [segment.Slice(offset, length)];
            }

            offset -= segment.Length;
        }

        builder.Escape(register, site.Syntax);
        return Foreign(length);
    }
}
