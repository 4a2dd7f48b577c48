using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>The uses of a local or a parameter in one body.</summary>
internal sealed class Variable
{
    public IVariableDeclaratorOperation? Declarator { get; set; }

    /// <summary>The expression that declares it, as <c>out var x</c> does.</summary>
    public IOperation? Declaration { get; private set; }

    /// <summary>The value that a pattern gives this name to.</summary>
    public IOperation? Tested { get; set; }

    public List<IOperation> Reads { get; } = [];

    /// <summary>The references that assign it after its declaration, or pass it by reference.</summary>
    public List<IOperation> Writes { get; } = [];

    public IOperation? InitialValue => Declarator?.GetVariableInitializer()?.Value;

    /// <summary>The initial value of a local that never changes.</summary>
    public IOperation? FixedValue => Writes.Count == 0 ? InitialValue : null;

    public void Add(IOperation reference)
    {
        if (reference is ILocalReferenceOperation { IsDeclaration: true })
        {
            Declaration = reference;
        }
        else
        {
            (reference.IsWritten() ? Writes : Reads).Add(reference);
        }
    }
}
