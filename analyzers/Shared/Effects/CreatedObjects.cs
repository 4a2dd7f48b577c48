using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>
/// Finds the state behind a new object. It is the code's own, but its members may hold what it was given.
/// </summary>
internal sealed class CreatedObjects(StorageFinder finder, Body body, Members members)
{
    public Storage[] Find(IObjectCreationOperation creation, string path)
    {
        if (creation.Type is not INamedTypeSymbol type || type.IsView())
        {
            return [Storage.Unknown];
        }

        if (type.IsRandom())
        {
            return [!type.DeclaringSyntaxReferences.IsEmpty ? Storage.Unknown
                : creation.Arguments.IsEmpty ? Storage.World : Storage.New];
        }

        var inside = path.Substring(Math.Min(path.Length, Storage.Into(type).Length));
        if (!Storage.IsShared(inside))
        {
            return [Storage.New];
        }

        var name = inside.Substring(0, inside.IndexOf('/'));
        var member = type.AndBases().SelectMany(level => level.GetMembers(name)).FirstOrDefault()
            ?? type.PrimaryConstructor()?.Parameters.FirstOrDefault(parameter => parameter.Name == name);
        if (member is null || creation.Constructor is null)
        {
            return [Storage.Unknown];
        }

        var isReadOnly = Members.IsReadOnly(member);
        if (!isReadOnly && (members.IsAssigned(member, inConstructors: false) || IsAssignedLater(creation, name)))
        {
            return [Storage.Unknown];
        }

        // Any other code could have put its own object into a member that it can reach.
        var isSealedOff = isReadOnly || member is IParameterSymbol
            || member.DeclaredAccessibility == Accessibility.Private;
        var found = FirstValueOf(member, creation, inside.Substring(name.Length + 1));
        return [.. found.Select(one => one.IsOwn && !isSealedOff ? Storage.Unknown : StorageFinder.Indirect(one))];
    }

    private bool IsAssignedLater(IObjectCreationOperation creation, string name) => body.Root.Descendants().Any(other =>
        other is IMemberReferenceOperation reference && reference.Member.Name == name && reference.IsWritten()
        && !creation.Syntax.Contains(other.Syntax));

    private Storage[] FirstValueOf(ISymbol member, IObjectCreationOperation creation, string path)
    {
        var constructor = creation.Constructor!;
        var arguments = Arguments.Of(receiver: null, creation.Arguments);
        if (ValuesFor(creation.Initializer?.Initializers ?? []).LastOrDefault() is { } given)
        {
            return finder.Of(given, path);
        }

        var isPrimary = constructor.Is(member.ContainingType.PrimaryConstructor());
        if (member is IParameterSymbol || body.Index.DeclarationOf(member.OriginalDefinition) is ParameterSyntax)
        {
            var parameter = isPrimary ? constructor.Parameters.FirstOrDefault(own => own.Name == member.Name) : null;
            return finder.Of(parameter is null ? null : arguments.For(parameter), path);
        }

        if (members.IsAssigned(member, inConstructors: true) && constructor.ContainingType.Is(member.ContainingType)
            && members.CodeOf(constructor, body) is { Code: IConstructorBodyOperation parts } code
            && (parts.BlockBody ?? parts.ExpressionBody) is { } block
            && ValuesFor(block.Operations).ToList() is [var assigned]
            && block.Descendants().Count(other => IsMember(other) && other.IsWritten()) == 1)
        {
            return finder.OfCallee(code, [assigned], arguments, path);
        }

        return !members.IsAssigned(member, inConstructors: true)
            && members.InitializerOf(member) is { Code: ISymbolInitializerOperation first } initializer
            ? finder.OfCallee(initializer, [first.Value], isPrimary ? arguments : new(Receiver: null), path)
            : [Storage.Unknown];

        bool IsMember(IOperation target) =>
            target is IMemberReferenceOperation { Instance: IInstanceReferenceOperation } own
            && own.Member.Name == member.Name;

        IEnumerable<IOperation> ValuesFor(IEnumerable<IOperation> statements) => statements
            .Select(statement => (statement as IExpressionStatementOperation)?.Operation ?? statement)
            .OfType<ISimpleAssignmentOperation>().Where(set => IsMember(set.Target)).Select(set => set.Value);
    }
}
