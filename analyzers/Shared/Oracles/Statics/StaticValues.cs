using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Runs the initializer of a static field or property whose value is proved never to change.</summary>
internal sealed class StaticValues(Interpreter run)
{
    private readonly Dictionary<ISymbol, Value> known = new(SymbolEqualityComparer.Default);
    private readonly Stack<ISymbol> initializing = [];

    public Value Read(ISymbol member, IOperation use)
    {
        member = member.OriginalDefinition;
        if (initializing.Count > 0 && InitializerOf(member) is not null && !IsSetBefore(member, initializing.Peek()))
        {
            throw NotConstant(
                member, use, $"it may not be set yet when '{initializing.Peek().Name}' is. Declare it above that one");
        }

        if (known.TryGetValue(member, out var value))
        {
            return value;
        }

        var initializer = InitializerOf(member) ?? throw NotConstant(member, use, run.Source.Declares(member)
            ? "it has no initializer. Give it one, or make it a const or a parameter"
            : "it is in another assembly. Make it a const, or copy it into this project");
        if (new Constancy(run.Source).Objection(member, initializer) is { } objection)
        {
            throw NotConstant(member, use, objection);
        }

        initializing.Push(member);
        try
        {
            using var block = run.Variables.Enter(new Scope(outer: null, isFunction: true));
            return known[member] = Calls.Inside(
                member, use, () => Freeze(run.Expressions.Evaluate(initializer), initializer));
        }
        finally
        {
            initializing.Pop();
        }
    }

    private static OracleRefusal NotConstant(ISymbol member, IOperation use, string why) =>
        OracleRefusal.Unsupported(use, $"'{member.Name}' is not known at compile time, since {why}");

    private IOperation? InitializerOf(ISymbol member) => (run.Source.OperationOf(run.Source.SyntaxOf(member) switch
    {
        VariableDeclaratorSyntax field => field.Initializer,
        PropertyDeclarationSyntax property => property.Initializer,
        _ => null,
    }) as ISymbolInitializerOperation)?.Value;

    // Initializers run in the order of the text. Those of another type run first, unless they lead back to this one.
    private bool IsSetBefore(ISymbol member, ISymbol reader)
    {
        var type = member.ContainingType;
        if (SymbolEqualityComparer.Default.Equals(type, reader.ContainingType))
        {
            return IsAbove(member, reader);
        }

        return type.GetMembers()
            .Where(other => other.IsStatic && !IsAbove(member, other))
            .SelectMany(other => InitializerOf(other)?.DescendantsAndSelf() ?? [])
            .All(operation => operation switch
            {
                { ConstantValue.HasValue: true } => true,
                IFieldReferenceOperation { Field: var field }
                    when SymbolEqualityComparer.Default.Equals(field.ContainingType, type) => true,
                IMemberReferenceOperation reference =>
                    !run.Source.Declares(reference.Member) || KnownTypes.PartIndex(reference.Member) is not null,
                IInvocationOperation call => !run.Source.Declares(call.TargetMethod),
                IObjectCreationOperation creation =>
                    !run.Source.Declares(creation.Type!) || KnownTypes.RecordConstructor(creation.Type) is not null,
                _ => true,
            });

        static bool IsAbove(ISymbol first, ISymbol second) =>
            first.Locations.FirstOrDefault() is { } a && second.Locations.FirstOrDefault() is { } b
            && a.SourceTree == b.SourceTree && a.SourceSpan.Start < b.SourceSpan.Start;
    }

    // The value outlives the state in which it was made, so it has to carry its contents.
    private Value Freeze(Value value, IOperation initializer)
    {
        using var level = run.Budget.Descend(initializer);
        return value switch
        {
            Composite parts => new Composite([.. parts.Items.Select(Frozen)], parts.Record),
            Table table =>
                run.Tables.New([.. run.Tables.Contents(table).Select(Frozen)], table.Lengths, isConstant: true),
            Growing { IsSet: false } => Frozen(run.Sequences.Indexed(value, initializer)),
            Query or Growing => new Query(
                [.. run.Sequences.Elements(value, initializer)
                    .Select(element => element with { Item = Frozen(element.Item) })],
                Sequences.IsOrdered(value)),
            Map map => new Map([.. map.Entries.Select(entry => (entry.Key, Frozen(entry.Item)))]),
            Closure { Scope: { } scope } when scope.Chain().Any(around => around.Variables.Count > 0) =>
                throw OracleRefusal.Unsupported(
                    initializer, "this delegate keeps variables, which could change. Use a static method"),
            _ => value,
        };

        Value Frozen(Value part) => Freeze(part, initializer);
    }
}
