using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Oracles;

/// <summary>Inlines the methods of the compilation, and hands on those of other assemblies.</summary>
internal sealed class Calls(Interpreter run)
{
    private readonly List<IMethodSymbol> active = [];

    public Bit Run(IMethodSymbol oracle, Word[] arguments)
    {
        var body = run.Source.BodyOf(oracle)
            ?? throw new OracleRefusal(OracleFault.Declaration, location: null, "it has no body. Give it one");
        try
        {
            return ((Word)Inline(new(oracle, scope: null), body, [.. arguments.Select(Copy)], receiver: null))[0];
        }
        catch (DeadPath)
        {
            // Every input gets to a return, unless one is missing.
            throw OracleRefusal.BrokenCode();
        }
    }

    public Value Invoke(IInvocationOperation call)
    {
        var callee = call.TargetMethod;
        if (callee.MethodKind == MethodKind.DelegateInvoke)
        {
            var target = run.Expressions.Evaluate(call.Instance!);
            return Apply(target, Arguments(call.Arguments), call);
        }

        if (!run.Source.Declares(callee) || callee.IsImplicitlyDeclared)
        {
            return OracleSignature.IsOracle(callee) ? CallForeignOracle(call) : LibraryCalls.Invoke(run, call);
        }

        // A struct's method sees its variable, and any other gets a value.
        var isLocal = callee.MethodKind == MethodKind.LocalFunction;
        var receiver = call.Instance switch
        {
            _ when isLocal || call.Instance is null => null,
            { Type.IsValueType: true } when !callee.ContainingType.IsExtension =>
                Storage.ReadOnly(run.Accesses.Alias(call.Instance).Read),
            _ => Copy(run.Expressions.Evaluate(call.Instance)),
        };
        return Enter(new(callee, isLocal ? run.Variables.Scope : null), Arguments(call.Arguments), receiver, call);
    }

    public Value Get(IPropertyReferenceOperation property, IMethodSymbol getter, Value? receiver) =>
        Enter(
            new(getter, scope: null),
            Arguments(property.Arguments),
            receiver is null ? null : Copy(receiver),
            property);

    public Value Operator(IMethodSymbol method, IOperation place, params Value[] operands) =>
        run.Source.Declares(method)
            ? Enter(new(method, scope: null), [.. operands.Select(Copy)], receiver: null, place)
            : throw Expressions.UnsupportedType(place, method.ContainingType);

    /// <summary>Calls a delegate on behalf of a library method.</summary>
    public Value Callback(Value target, IOperation place, params Value[] arguments) =>
        run.Flow.Isolated(() => Apply(target, [.. arguments.Select(Copy)], place));

    /// <summary>
    /// Moves a fault in other code to its use, since a diagnostic has to be in the method that it is about.
    /// </summary>
    public static T Inside<T>(ISymbol member, IOperation use, Func<T> work)
    {
        OracleRefusal inner;
        try
        {
            return work();
        }
        catch (OracleRefusal refusal) when (refusal.Fault != OracleFault.BrokenCode
            && !IsBeside(refusal.Location, use, member))
        {
            // Thrown below: from within the handler, each level of a recursion would keep the whole stack.
            inner = refusal;
        }

        var name = ((member as IMethodSymbol)?.AssociatedSymbol ?? member).Name;
        var reason = inner.Callee is null
            ? $"in {(name.Length > 0 ? $"'{name}'" : "the lambda")}{LineOf(inner.Location)}, {inner.Message}"
            : inner.Message;
        throw new OracleRefusal(inner.Fault, use.Syntax.GetLocation(), reason) { Callee = member.OriginalDefinition };
    }

    private static string LineOf(Location? location) => location is { IsInSource: true }
        ? FormattableString.Invariant($" (line {location.GetLineSpan().StartLinePosition.Line + 1})")
        : "";

    // A fault in a lambda or a local function of the same member can stay where it is.
    private static bool IsBeside(Location? fault, IOperation use, ISymbol member)
    {
        while (use.Parent is { } parent)
        {
            use = parent;
        }

        return member is IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction }
            && fault?.SourceTree == use.Syntax.SyntaxTree
            && use.Syntax.Span.Contains(fault.SourceSpan);
    }

    private static Storage Copy(Value value) => Storage.ReadOnly(() => value);

    // In the order of the parameters, though evaluated in the order of the source.
    private Storage[] Arguments(IEnumerable<IArgumentOperation> arguments) =>
    [
        .. arguments
            .Select(argument => (Parameter: argument.Parameter ?? throw OracleRefusal.BrokenCode(), argument.Value))
            .Select(argument => (argument.Parameter.Ordinal, Storage: argument.Parameter.RefKind == RefKind.None
                ? Copy(run.Expressions.Evaluate(argument.Value))
                : run.Accesses.Alias(argument.Value)))
            .OrderBy(argument => argument.Ordinal)
            .Select(argument => argument.Storage),
    ];

    private Value Apply(Value target, Storage[] arguments, IOperation place) =>
        run.Flow.ForEachCase(target, place, one => one switch
        {
            Closure { Method: var method } when !run.Source.Declares(method) =>
                IntegerMethods.Invoke(run, method, [.. arguments.Select(argument => argument.Read())], place)
                    ?? throw LibraryCalls.Unknown(method, place),
            Closure closure => Enter(closure, arguments, receiver: null, place),
            _ => throw OracleRefusal.Unsupported(place, "this delegate may be null. Assign it first"),
        });

    private Value Enter(Closure callee, Storage[] arguments, Storage? receiver, IOperation call)
    {
        var method = SourceCode.Definition(callee.Method);
        var body = callee.LambdaBody ?? run.Source.BodyOf(method);
        var problem = method switch
        {
            _ when body is null || method.IsAbstract || (method.IsVirtual && !method.ContainingType.IsRecord) =>
                "has no one body to inline",
            { IsGenericMethod: true } or { ContainingType: { IsExtension: true, Arity: > 0 } } => "is generic",
            { IsAsync: true } or { IsIterator: true } => "does not run to its end when it is called",
            { RefKind: not RefKind.None } or { ContainingType.ExtensionParameter.RefKind: not RefKind.None } =>
                "works on a reference",
            { IsConditional: true } => "is left out of some builds",
            _ => null,
        };
        if (problem is not null)
        {
            throw OracleRefusal.Unsupported(call, $"'{method.Name}' {problem}. Call a plain static method");
        }

        // A recursion ends where no input is left in it.
        run.Budget.Step(call);
        return active.Contains(method, SymbolEqualityComparer.Default) && run.Hazards.IsPossible(Bit.True) == false
            ? throw new DeadPath()
            : Inside(method, call, () => Inline(callee, body!, arguments, receiver));
    }

    private Value Inline(Closure callee, IOperation body, Storage[] arguments, Storage? receiver) =>
        run.Flow.Call(() =>
        {
            var method = SourceCode.Definition(callee.Method);
            using var block = run.Variables.Enter(new Scope(callee.Scope, isFunction: true));
            var variables = run.Variables.Scope.Variables;
            if (receiver is not null && method.ContainingType.ExtensionParameter is { } extended)
            {
                run.Variables.Declare(extended).Write(receiver.Read(), body);
            }
            else if (receiver is not null)
            {
                variables[method.ContainingType] = receiver;
            }

            // An indexer's getter has parameters of its own, but its body may name the indexer's.
            var shared = (method.AssociatedSymbol as IPropertySymbol)?.Parameters ?? [];
            foreach (var parameter in method.Parameters)
            {
                var argument = arguments[parameter.Ordinal];
                if (parameter.RefKind == RefKind.None)
                {
                    run.Variables.Declare(parameter).Write(argument.Read(), body);
                }
                else
                {
                    variables[parameter] = argument;
                }

                variables[shared.IsEmpty ? parameter : shared[parameter.Ordinal]] = variables[parameter];
            }

            active.Add(method);
            run.Statements.Execute(body);
            active.RemoveAt(active.Count - 1);
            if (method.ReturnsVoid && run.Flow.State is not null)
            {
                run.Flow.Return(Composite.Nothing, isBool: false);
            }
        });

    private Word CallForeignOracle(IInvocationOperation call)
    {
        var callee = call.TargetMethod;
        run.Budget.Step(call);
        var widths = Inside(callee, call, () => OracleSignature.WidthsOf(callee));
        var arguments = new Word[widths.Length];
        foreach (var argument in call.Arguments)
        {
            var index = argument.Parameter!.Ordinal;
            arguments[index] = run.Expressions.Number(argument.Value);
            var isOutside =
                run.Arithmetic.IsOutside(arguments[index], 0, new IntegerType(widths[index], IsSigned: false).Max);
            if (run.Hazards.IsPossible(isOutside) != false)
            {
                throw OracleRefusal.Unsupported(
                    argument.Value,
                    $"this argument may not fit the [Bits] of '{argument.Parameter.Name}', "
                    + "and an oracle from another assembly takes no more. Mask it with &");
            }
        }

        var oracle =
            $"{callee.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.{callee.Name}Oracle";
        return Word.Unsigned(
            run.Graph.Add(
                new LogicNode.Call(oracle, [.. arguments.SelectMany((argument, i) => argument.Low(widths[i]))])));
    }
}
