using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Emit;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Planning;

/// <summary>
/// Picks the calls and blocks of one body that the variants rewrite. The run time inverts and controls the rest.
/// </summary>
internal sealed class RewritePlanner(Body body, Functors promised, Callees callees)
{
    private readonly Rewrites rewrites = new();
    private readonly bool catches = body.Root.Syntax.DescendantNodes().Any(node => node is CatchClauseSyntax);

    /// <summary>How much of the code at some place the variants may change.</summary>
    private enum Freedom
    {
        Nothing,
        ForwardCalls,
        ForwardCallsAndBlocks,
        Everything,
    }

    /// <summary>Null if no copy of the body would mean the same.</summary>
    public Rewrites? Plan(IEnumerable<Fact> facts)
    {
        HashSet<IOperation> withActiveArguments = [], withStatefulCallbacks = [];
        foreach (var fact in facts)
        {
            if (fact.Effect.Any(Effect.Gates) && fact.Host.Parent is not IExpressionStatementOperation)
            {
                withActiveArguments.UnionWith(fact.Host.Ancestors().TakeWhile(outer => outer is not IBlockOperation));
            }

            if (fact.Effect.Any(Effect.Changes) && fact.At != fact.Host && fact.Storage!.Root != Root.New)
            {
                withStatefulCallbacks.Add(fact.Host);
            }
        }

        // Outer calls come first, and decide what may be done inside their lambdas.
        foreach (var (call, target) in body.QuantumCalls)
        {
            var (freedom, needed) = SettingOf(call);
            if (target.Kind == CallKind.Allocation)
            {
                NameAllocation(call);
            }
            else if (target.Kind == CallKind.Block && freedom >= Freedom.ForwardCallsAndBlocks
                && RewriteRules.CanLowerBlock(call))
            {
                rewrites.Blocks[call.Syntax] = call;
            }
            else if (target.Kind == CallKind.Measurement && freedom == Freedom.Everything
                && call.EnclosingFunction() is null
                && call.Syntax is InvocationExpressionSyntax measurement)
            {
                rewrites.Measurements[measurement.SpanStart] = measurement;
            }
            else if (freedom == Freedom.Everything && target.Functors.Has(needed)
                && !withStatefulCallbacks.Contains(call)
                && Rewritten(call, target, withActiveArguments.Contains(call)) is { } rewritten)
            {
                rewrites.Calls[call.Syntax] = rewritten;
            }
            else if (freedom >= Freedom.ForwardCalls)
            {
                Trace(call, call.TargetMethod, call.Instance);
            }
        }

        foreach (var group in body.Delegates.Select(creation => creation.Target).OfType<IMethodReferenceOperation>())
        {
            if (SettingOf(group).Freedom >= Freedom.ForwardCalls)
            {
                Trace(group, group.Method, group.Instance);
            }
        }

        AddAllocations();
        return body.DefaultArguments.TrueForAll(KeepCallerInfo) ? rewrites : null;
    }

    private RewrittenCall? Rewritten(IInvocationOperation call, CallTarget target, bool hasActiveArguments) =>
        target.Kind is CallKind.Gate or CallKind.Operation && callees.HaveAllVariants(target)
        && RewriteRules.TimingOf(call, target, hasActiveArguments) is { } timing
        && VariantBinding.Of(call, target) is not Binding.None and var binding
            ? new(call, target, timing, binding == Binding.ByCasts, callees.AdjointMeasures(target))
            : null;

    /// <summary>Turns a forward call, or one of an adjoint that measures, into that of its hidden form.</summary>
    private void Trace(IOperation mention, IMethodSymbol method, IOperation? receiver)
    {
        var target = body.Index.TargetOf(method);
        if (target.Kind == CallKind.Operation && callees.HaveAllVariants(target)
            && (method.Name == target.Stem.Name
                || (target.Applied == Functors.Adjoint && callees.AdjointMeasures(target)))
            && RewriteRules.NameToTrace(mention, method) is { } name
            && VariantBinding.CanTrace(name, method, receiver, body))
        {
            rewrites.Traced.Add(name.Identifier.SpanStart);
        }
    }

    private void NameAllocation(IInvocationOperation call)
    {
        if (call is { Syntax: InvocationExpressionSyntax syntax, Parent.Parent: IVariableDeclaratorOperation holder })
        {
            var (name, method) = (SyntaxText.Literal(holder.Symbol.Name), call.TargetMethod);
            rewrites.NamedAllocations[syntax.Expression] =
                $"new {Runtime.QubitName}({name}).{method.Name}{method.ContainingType.Name}";
        }
    }

    private void AddAllocations()
    {
        var holders = body.UsingStatements.Select(statement => ((IOperation)statement, statement.Resources))
            .Concat(body.UsingDeclarations.Select(declaration =>
                ((IOperation)declaration, (IOperation)declaration.DeclarationGroup)));
        foreach (var (holder, resources) in holders)
        {
            var values = (resources as IVariableDeclarationGroupOperation)?.Declarators()
                .Select(declarator => declarator.GetVariableInitializer()?.Value).ToList();
            if (values?.TrueForAll(value =>
                value is IInvocationOperation call
                && body.Index.TargetOf(call.TargetMethod).Kind == CallKind.Allocation) == true)
            {
                rewrites.Allocations.UnionWith(values.Select(value => value!.Syntax).Append(holder.Syntax));
            }
        }
    }

    /// <summary>
    /// Spells out an argument that the compiler would fill in otherwise in a copy. False if there is no room for it.
    /// </summary>
    private bool KeepCallerInfo(IArgumentOperation argument)
    {
        if (argument is not { Parameter: { } parameter, Parent: { } call } || parameter.GetAttributes().IsEmpty
            || argument.Value.WithoutConversions().ConstantValue.Value is not { } value)
        {
            return true;
        }

        var isRewritten = rewrites.Calls.ContainsKey(call.Syntax);
        var isName = parameter.HasAttribute("CallerMemberNameAttribute");
        var isText = parameter.HasAttribute("CallerArgumentExpressionAttribute")
            && (isRewritten || !SyntaxFacts.IsValidIdentifier(value as string));
        if (!isName && !isText && !(isRewritten && parameter.HasAttribute("CallerLineNumberAttribute")))
        {
            return true;
        }

        var list = call.IsImplicit || call.Ancestors().Any(outer => outer is IInterpolatedStringOperation) ? null
            : call.Syntax.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault();
        if (list is not null)
        {
            var literal = value is string text
                ? SyntaxText.Literal(text)
                : SymbolDisplay.FormatPrimitive(value, false, false)!;
            rewrites.CallerInfo.Add((list, parameter, literal));
        }

        return list is not null || !isName;
    }

    private (Freedom Freedom, Functors Needed) SettingOf(IOperation operation)
    {
        var outer = operation.Ancestors().FirstOrDefault(ancestor => ancestor
            is IAnonymousFunctionOperation or ILocalFunctionOperation or ITryOperation { Catches.IsEmpty: false }
                or IInterpolatedStringOperation);
        if (outer is null)
        {
            return (Freedom.Everything, promised);
        }

        var (freedom, needed) = SettingOf(outer);
        var argument = outer.Parent?.Parent as IArgumentOperation;
        var (most, inner) = outer switch
        {
            IAnonymousFunctionOperation
                when argument?.Parent is IInvocationOperation block && rewrites.Blocks.ContainsKey(block.Syntax) =>
                (freedom = Freedom.Everything, NeededIn(block, argument, needed)),

            // A variant that throws has applied other gates than the plain method would have, so only plain calls are
            // exact.
            IAnonymousFunctionOperation or ILocalFunctionOperation when catches => (Freedom.Nothing, needed),
            IAnonymousFunctionOperation { Parent: IDelegateCreationOperation } lambda =>
                (lambda.Symbol.IsAsync ? Freedom.ForwardCalls : Freedom.ForwardCallsAndBlocks, Functors.None),
            ILocalFunctionOperation { Symbol: var local } =>
                (local.IsAsync || local.IsIterator ? Freedom.ForwardCalls : Freedom.Everything, promised),
            _ => (Freedom.Nothing, needed),
        };
        return (freedom < most ? freedom : most, inner);
    }

    private static Functors NeededIn(IInvocationOperation block, IArgumentOperation part, Functors outside) =>
        (block.TargetMethod.Name, part.Parameter!.Name) switch
        {
            ("Within", "compute") => Functors.Adjoint,
            ("Within", _) => outside,
            ("Adjoint", _) => outside | Functors.Adjoint,
            _ => outside | Functors.Controlled,
        };
}
