using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>The code of one member, indexed in a single walk that all its readers share.</summary>
internal sealed class Body
{
    private static readonly ConditionalWeakTable<IOperation, Body> Bodies = new();

    private readonly Dictionary<ISymbol, Variable> variables = new(SymbolEqualityComparer.Default);

    private Body(IOperation root, ISymbol member, CodeIndex index)
    {
        (Root, Member, Index) = (root, member, index);
        var type = member.ContainingType;
        var method = member as IMethodSymbol ?? type?.PrimaryConstructor() ?? type?.Constructors.FirstOrDefault();
        Main = method is null ? null : new(method, root, this);
        foreach (var operation in root.DescendantsAndSelf())
        {
            Note(operation);
        }
    }

    public IOperation Root { get; }

    public ISymbol Member { get; }

    public CodeIndex Index { get; }

    /// <summary>The member's own code. An initializer counts as part of a constructor.</summary>
    public Function? Main { get; }

    /// <summary>
    /// The calls of gates, blocks, operations and the rest of the language; not those of delegates and helpers.
    /// </summary>
    public List<Call> QuantumCalls { get; } = [];

    public List<IDelegateCreationOperation> Delegates { get; } = [];

    public List<IUsingOperation> UsingStatements { get; } = [];

    public List<IUsingDeclarationOperation> UsingDeclarations { get; } = [];

    /// <summary>The lambdas and local functions.</summary>
    public List<Function> Functions { get; } = [];

    public bool MentionsQubits { get; private set; }

    public bool HasGoto { get; private set; }

    /// <summary>
    /// Whether something did not bind, be it the user's mistake or a member that another generator adds.
    /// </summary>
    public bool HasErrors { get; private set; }

    /// <summary>The arguments that the compiler supplies, among them the caller's name and line.</summary>
    public List<IArgumentOperation> DefaultArguments { get; } = [];

    public static Body Of(IOperation root, ISymbol member, CodeIndex index) =>
        Bodies.GetValue(root, key => new(key, member, index));

    /// <summary>A member's statements and initializers, without its attributes and default values.</summary>
    public static IEnumerable<Body> AllOf(OperationBlockAnalysisContext context, CodeIndex index) =>
        context.OperationBlocks.Where(block => block is not (IAttributeOperation or IParameterInitializerOperation))
            .Select(block => Of(block, context.OwningSymbol, index));

    public IEnumerable<Call> CallsOf(CallKind kind) => QuantumCalls.Where(call => call.Target.Kind == kind);

    /// <summary>The uses of a local, a parameter or a local function.</summary>
    public Variable VariableOf(ISymbol symbol) => variables.TryGetValue(symbol, out var variable) ? variable : new();

    /// <summary>The code that a call of <paramref name="method"/> from this body runs, if it can be seen.</summary>
    public Function? FunctionOf(IMethodSymbol method) => method.MethodKind is MethodKind.LocalFunction
        or MethodKind.AnonymousFunction
        ? Functions.Find(function => function.Symbol.Is(method.OriginalDefinition))
        : Index.FunctionOf(method);

    /// <summary>
    /// The expression without its conversions, and with locals that never change replaced by their initial values.
    /// </summary>
    public IOperation Resolve(IOperation value)
    {
        // Half-typed code can initialise a local with itself, so each step must move back in the text.
        value = value.WithoutConversions();
        while (value is ILocalReferenceOperation reference && VariableOf(reference.Local).FixedValue is { } initial
            && initial.Syntax.Span.End <= reference.Syntax.SpanStart)
        {
            value = initial.WithoutConversions();
        }

        return value;
    }

    private void Note(IOperation operation)
    {
        HasErrors |= operation is IInvalidOperation or IConversionOperation { Conversion.Exists: false }
            || operation.Type?.TypeKind == TypeKind.Error;
        switch (operation.Kind)
        {
            case OperationKind.Argument
                when operation is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue } given:
                DefaultArguments.Add(given);
                break;
            case OperationKind.LocalReference or OperationKind.ParameterReference:
                MentionsQubits |= operation.Type.IsQuantum();
                Entry(operation.Variable()!).Add(operation);
                break;
            case OperationKind.VariableDeclarator when operation is IVariableDeclaratorOperation declarator:
                Entry(declarator.Symbol).Declarator = declarator;
                HasErrors |= declarator.Symbol.Type.TypeKind == TypeKind.Error;
                break;
            case OperationKind.DeclarationPattern or OperationKind.RecursivePattern:
                var declared = (operation as IDeclarationPatternOperation)?.DeclaredSymbol
                    ?? (operation as IRecursivePatternOperation)?.DeclaredSymbol;
                if (declared is not null && operation.Parent is IIsPatternOperation test)
                {
                    Entry(declared).Tested = test.Value;
                }

                break;
            case OperationKind.Invocation when operation is IInvocationOperation invocation:
                NoteMethod(invocation.TargetMethod, invocation);
                if (Index.TargetOf(invocation.TargetMethod) is
                    {
                        Kind: not (CallKind.Classical or CallKind.Helper
                    or CallKind.Delegate)
                    } target)
                {
                    QuantumCalls.Add(new(invocation, target));
                    MentionsQubits = true;
                }

                break;
            case OperationKind.MethodReference when operation is IMethodReferenceOperation reference:
                NoteMethod(reference.Method, reference);
                break;
            case OperationKind.DelegateCreation:
                Delegates.Add((IDelegateCreationOperation)operation);
                break;
            case OperationKind.Using:
                UsingStatements.Add((IUsingOperation)operation);
                break;
            case OperationKind.UsingDeclaration:
                UsingDeclarations.Add((IUsingDeclarationOperation)operation);
                break;
            case OperationKind.AnonymousFunction when operation is IAnonymousFunctionOperation lambda:
                Functions.Add(new(lambda.Symbol, lambda.Body, this));
                break;
            case OperationKind.LocalFunction when operation is ILocalFunctionOperation { Body: { } code } function:
                Functions.Add(new(function.Symbol, code, this));
                break;
            case OperationKind.Branch:
                HasGoto |= operation is IBranchOperation { BranchKind: BranchKind.GoTo };
                break;
        }
    }

    private void NoteMethod(IMethodSymbol method, IOperation use)
    {
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            Entry(method.OriginalDefinition).Add(use);
        }
    }

    private Variable Entry(ISymbol symbol) =>
        variables.TryGetValue(symbol, out var variable) ? variable : variables[symbol] = new();
}
