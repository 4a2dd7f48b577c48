using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>Adds to a trace what a call does, by what it calls.</summary>
internal sealed class CallTracer(Trace trace)
{
    private const int MaxHops = 3;

    private readonly LibraryTracer library = new(trace);

    public void Add(IOperation at, IMethodSymbol method, Arguments arguments)
    {
        var target = trace.Body.Index.TargetOf(method);
        switch (target.Kind)
        {
            case CallKind.Classical:
                library.Add(at, method, arguments);
                return;
            case CallKind.Helper:
                AddHelper(at, method, arguments);
                return;
            case CallKind.Delegate:
                trace.RunCodeBehind(arguments.Receiver, method.ContainingType, at);
                return;
            case CallKind.Operation:
                AddOperation(at, method, target, arguments);
                return;
        }

        library.UseInputs(at, method, arguments);
        var action = (target.Kind, target.Stem.Name) switch
        {
            (CallKind.Measurement, "Reset" or "ResetAll") => "resets qubits",
            (CallKind.Measurement, not "Measure") when method.ContainingType.IsQGen("Noise") => "applies noise",
            (CallKind.Measurement, _) => "measures",
            (CallKind.Inspection, "Probability" or "Probabilities" or "Amplitudes" or "ExpectationOf") =>
                "reads the quantum state",
            _ => null,
        };
        trace.Add(action is not null
            ? new Fact(Effect.Gates | Effect.Measures, at) { IsProved = true, Subject = at, Text = action }
            : new Fact(Effect.Gates | ExtraEffectOf(at, target.Kind), at));
    }

    /// <summary>Adds a call that the code does not spell out, such as that of an operator.</summary>
    public void AddImplicit(IOperation at, IMethodSymbol? method, Arguments arguments)
    {
        if (method is not null)
        {
            var first = trace.Events.Count;
            Add(at, method, arguments);
            trace.Amend(first, added => added with { IsIndirect = true });
        }
    }

    /// <summary>Adds what a delegate does, at a place that names it. Whoever gets it from there may call it.</summary>
    public void AddUseOf(IOperation value)
    {
        if (value is not (IDelegateCreationOperation or ILocalReferenceOperation or IMemberReferenceOperation))
        {
            return;
        }

        var use = value;
        while (use.Parent is IConversionOperation)
        {
            use = use.Parent;
        }

        // A delegate that is kept in a variable counts where the variable is used.
        if (use.Parent
            is IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: { IsRef: false } local } }
            && trace.Body.VariableOf(local).FixedValue is not null)
        {
            return;
        }

        var host = (use.Parent as IArgumentOperation)?.Parent ?? use.Parent as IInvocationOperation;
        var call = host as IInvocationOperation;
        var block = call is not null && trace.Body.Index.TargetOf(call.TargetMethod).Kind == CallKind.Block
            ? ReversibleRegion.OfBlock(call)
            : null;
        var first = trace.Events.Count;
        var creation = AddDelegate(
            value,
            call is { TargetMethod.MethodKind: MethodKind.DelegateInvoke } && call.Instance == use ? call : null);
        var checks =
            new[] { block?.Code == use ? block : null, creation is null ? null : ReversibleRegion.OfValue(creation) };
        var isSeparate = call is not null && use.Parent is IArgumentOperation argument
            && RunsSeparately(call.TargetMethod, argument.Parameter, trace.Body, hops: 0);
        trace.Amend(first, added => added with
        {
            Host = host ?? added.Host,
            Regions = [.. checks.OfType<ReversibleRegion>()],
            IsInOtherRun = isSeparate,
        });
    }

    /// <summary>Adds what calling a delegate does, if it is known which one the value is.</summary>
    public IDelegateCreationOperation? AddDelegate(IOperation value, IInvocationOperation? invocation = null)
    {
        var (known, holder) = trace.Members.ValueOf(value, trace.Body);
        if (known is not IDelegateCreationOperation creation)
        {
            return null;
        }

        var at = value.WithoutCasts() == creation ? creation.Target : (IOperation?)invocation ?? value;
        var arguments = invocation is null ? new(Receiver: null) : Arguments.Of(receiver: null, invocation.Arguments);
        var first = trace.Events.Count;
        if (creation.Target is IAnonymousFunctionOperation lambda
            && trace.Members.CodeOf(lambda.Symbol, holder) is { } code)
        {
            trace.Add(new CallSite(at, code, arguments));
        }
        else if (creation.Target is IMethodReferenceOperation group)
        {
            // The delegate keeps a new receiver, or a copy of a struct, from one call to the next.
            var isNamed = group.Instance is { Type.IsReferenceType: true } && (holder == trace.Body
                ? trace.Finder.Find(group.Instance, Storage.Reference).Alternatives.All(one => one.Root != Root.New)
                : group.Instance is IFieldReferenceOperation { Instance: null });
            Add(at, group.Method, group.Method.IsExtensionMethod
                ? new(Receiver: null)
                : arguments with { Receiver = isNamed ? group.Instance : null });
        }

        trace.Amend(first, added => added with { IsIndirect = added.IsIndirect || holder != trace.Body });
        return creation;
    }

    // An allocation and its release must fall into one recording, as a write and its reads must.
    private static Effect ExtraEffectOf(IOperation at, CallKind kind) => kind switch
    {
        CallKind.Allocation when at.Parent?.Parent is IVariableDeclaratorOperation { Symbol.IsUsing: true } =>
            Effect.None,
        CallKind.Allocation or CallKind.Release => Effect.Unseen,
        CallKind.Inspection => Effect.Once,
        _ => Effect.None,
    };

    /// <summary>
    /// Whether a delegate given for the parameter gets a run of its own, or may for all that can be seen.
    /// </summary>
    private bool RunsSeparately(IMethodSymbol method, IParameterSymbol? parameter, Body body, int hops) =>
        body.Index.TargetOf(method).Kind switch
        {
            CallKind.Classical => method.ContainingAssembly?.Name == "QGen",
            CallKind.Inspection => true,
            CallKind.Helper => Variants.IsOverridable(method) || trace.Members.CodeOf(method, body) is not { } helper
                || hops == MaxHops
                || helper.Symbol.Parameters.ElementAtOrDefault(parameter?.Ordinal ?? 0) is not { } own
                || helper.Body.VariableOf(own).Reads.SelectMany(read => read.Ancestors()).Any(ancestor =>
                    ancestor is IArgumentOperation { Parent: IInvocationOperation call } argument
                    && argument.Value.Type?.TypeKind == TypeKind.Delegate
                    && RunsSeparately(call.TargetMethod, argument.Parameter, helper.Body, hops + 1)),
            _ => false,
        };

    private void AddHelper(IOperation at, IMethodSymbol method, Arguments arguments)
    {
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            trace.Mention(at, method.OriginalDefinition);
        }

        if (method.MethodKind == MethodKind.Constructor
            && trace.Body.Index.DeclarationOf(method.ContainingType) is not null)
        {
            AddConstruction(at, method, arguments);
        }
        else if (SiteOf(at, method, arguments) is { } site)
        {
            trace.Add(site);
        }
        else if (method is { IsImplicitlyDeclared: true, Name: "Deconstruct" } && method.ContainingType.GetMembers()
            .OfType<IPropertySymbol>().All(property => property.IsImplicitlyDeclared || Members.IsAutomatic(property)))
        {
            library.UseInputs(at, method, arguments with { Values = [] });
        }
        else
        {
            library.Add(at, method, arguments);
        }
    }

    private void AddConstruction(IOperation at, IMethodSymbol constructor, Arguments arguments)
    {
        var type = constructor.ContainingType;
        var given = constructor.OriginalDefinition.Is(type.OriginalDefinition.PrimaryConstructor())
            ? arguments
            : new(arguments.Receiver);
        foreach (var member in type.GetMembers()
            .Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic))
        {
            if (trace.Members.InitializerOf(member) is { } initializer)
            {
                trace.Add(new CallSite(at, initializer, given) { IsIndirect = true });
            }
        }

        var code = trace.Members.CodeOf(constructor, trace.Body);
        if (code is not { Code: IConstructorBodyOperation { Initializer: not null } }
            && type.BaseType is { SpecialType: SpecialType.None } inherited)
        {
            var first = inherited.InstanceConstructors.FirstOrDefault(other => other.Parameters.IsEmpty);
            AddImplicit(at, first, new(arguments.Receiver));
            trace.Add(first is null ? Effect.Anything : Effect.None, at);
        }

        if (code is not null)
        {
            trace.Add(new CallSite(at, code, arguments) { IsIndirect = at is IInvocationOperation });
        }
    }

    private CallSite? SiteOf(IOperation at, IMethodSymbol method, Arguments arguments) =>
        trace.Members.Dispatch(method, arguments.Receiver, trace.Body) is { } target
        && trace.Members.CodeOf(target, trace.Body) is { } callee
        && callee.Symbol.Parameters.Length == target.Parameters.Length
            ? new(at, callee, arguments)
            {
                IsIndirect = Variants.IsOverridable(
                method),
                TypeArguments = method.TypeArguments
            }
            : null;

    private void AddOperation(IOperation at, IMethodSymbol method, CallTarget target, Arguments arguments)
    {
        var operation = target.Operation!;
        trace.Add(Effect.Gates, at);

        // A promise that the operation cannot keep is reported where it is made.
        if ((Functors.All & ~(operation.Named ?? operation.Functors)) is not Functors.None and var lacks)
        {
            trace.Add(
                new Fact(Effect.LacksFunctor, at) { IsProved = true, Lacks = lacks, Subject = at, Text = "lacks" });
        }

        var own = target.Applied.Has(Functors.Controlled)
            ? arguments with { Values = [.. arguments.Values.Skip(1)] }
            : arguments;
        var handWritten = target.Applied != Functors.None ? SiteOf(at, method, arguments) : null;
        if ((handWritten ?? SiteOf(at, target.Stem, own)) is { } site)
        {
            // An implementation that is no operation has no one else to answer for it.
            var isOperation = trace.Body.Index.TargetOf(site.Callee.Symbol).Kind == CallKind.Operation;
            site = site with { TypeArguments = method.TypeArguments };
            trace.Add(site with { Operation = isOperation ? target : null, IsHandWritten = handWritten is not null });
            return;
        }

        library.UseInputs(at, target.Stem, own);
        trace.RunCodeOf(method.TypeArguments, at);
        trace.Add(operation.IsRepeatable ? Effect.Observes : Effect.Unseen, at);
        trace.Add(operation.Functors == Functors.None ? Effect.MayMeasure : Effect.None, at);
        if (target.Applied == Functors.Adjoint && Variants.MeasuringAdjointOf(operation.Method) is not null)
        {
            trace.Add(new Fact(Effect.Uncomputes, at) { IsProved = true, Subject = at, Text = "measures" });
        }
    }
}
