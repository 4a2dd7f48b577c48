using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Analysis;
using QGen.Generator.Reading;
using QGen.Generator.Text;

namespace QGen.Generator.Effects;

// Calls, and which of them the variants rewrite.
internal sealed partial class EffectCollector
{
    private readonly HashSet<IOperation> ownedAllocations = [];

    private static bool IsMutable(IParameterSymbol parameter) => parameter.RefKind != RefKind.None || !parameter.Type.IsImmutable();

    private void VisitCall(IInvocationOperation call)
    {
        cancellation.ThrowIfCancellationRequested();
        var (method, target) = (call.TargetMethod, project.TargetOf(call.TargetMethod));
        if (target.Kind == CallKind.Block && place.Rewriting >= Rewriting.ForwardCallsAndBlocks && RewriteRules.CanLowerBlock(call))
        {
            VisitBlock(call);
            return;
        }

        var (occurrencesBefore, localCallsBefore) = (occurrences.Count, localCalls.Count);
        VisitInputs(call, target);
        var hasMutableInput = call.Instance is not null || method.Parameters.Any(IsMutable);
        var inInputs = occurrences.GetRange(occurrencesBefore, occurrences.Count - occurrencesBefore);
        var hasActiveArguments = localCalls.Count > localCallsBefore
            || inInputs.Exists(inner => inner.SeenFrom(call.Syntax.Span).Any(Effect.Gates));
        if (place.Rewriting == Rewriting.Everything
            && target.Kind is CallKind.Gate or CallKind.Operation
            && target.Functors.Has(place.Needed)
            && project.HasAllVariants(target)
            && RewriteRules.TimingOf(call, target, hasActiveArguments, hasMutableInput) is { } timing)
        {
            Rewrites.Calls[call.Syntax] = (call, target, timing);
            Add(call, Effect.Quantum | InnerEffectOf(target, hasMutableInput));
        }
        else
        {
            AddCallee(call, method, call.Instance, hasMutableInput);
        }

        if (target.Kind == CallKind.Allocation)
        {
            KeepCallerName(call);
        }
    }

    // An error about a qubit names the method that allocated it, which should be the one that the user wrote.
    private void KeepCallerName(IInvocationOperation allocation)
    {
        if (allocation.Syntax is InvocationExpressionSyntax { ArgumentList: var list }
            && allocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "member")
                is { ArgumentKind: ArgumentKind.DefaultValue, Value.ConstantValue.Value: string member })
        {
            Rewrites.Appended[list.CloseParenToken.GetPreviousToken().SpanStart] =
                $"{(list.Arguments.Count > 0 ? ", " : "")}member: {SyntaxText.Literal(member)}";
        }
    }

    private void VisitInputs(IInvocationOperation call, CallTarget target)
    {
        if (call.Instance is { } receiver)
        {
            Visit(receiver);
        }

        foreach (var argument in call.Arguments)
        {
            if (argument.Value is IDelegateCreationOperation creation)
            {
                VisitFunctionValue(creation, isCalledHere: target.Kind == CallKind.Classical);
                continue;
            }

            Visit(argument);
            if (target.Kind is CallKind.Gate or CallKind.Operation or CallKind.Block or CallKind.Delegate
                && Unconverted(argument.Value).Type is { } type)
            {
                Add(argument, type.IsOperationValue() ? Effect.Once : type.CanCallBack() ? Effect.Anything & ~Effect.Hidden : Effect.None);
            }
        }

        AddCallbacks(call.TargetMethod, call.Instance, call.Arguments);
    }

    private void VisitBlock(IInvocationOperation block)
    {
        Rewrites.Blocks[block.Syntax] = block;
        Add(block, Effect.Quantum);
        foreach (var argument in block.Arguments)
        {
            var needed = (block.TargetMethod.Name, argument.Parameter!.Name) switch
            {
                ("Within", "compute") => Functors.Adjoint,
                ("Within", _) => place.Needed,
                ("Adjoint", _) => place.Needed | Functors.Adjoint,
                _ => place.Needed | Functors.Controlled,
            };
            switch ((argument.Value as IDelegateCreationOperation)?.Target)
            {
                case IAnonymousFunctionOperation lambda:
                    VisitChildrenAt(new(Rewriting.Everything, needed, lambda.Syntax.Span, place.Mask), lambda);
                    break;
                case IMethodReferenceOperation group:
                    AddCallee(group, group.Method, group.Instance, hasMutableInput: true);
                    Add(group, Effect.Hidden);
                    break;
                default:
                    Visit(argument);
                    break;
            }
        }
    }

    private void AddCall(IOperation at, IMethodSymbol? method)
    {
        if (method is not null)
        {
            AddCallee(at, method, receiver: null, hasMutableInput: true);
        }
    }

    /// <summary>Adds what a method does when it is called as the user wrote it.</summary>
    private void AddCallee(IOperation at, IMethodSymbol method, IOperation? receiver, bool hasMutableInput)
    {
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            AddLocalCall(at, method);
            return;
        }

        var target = project.TargetOf(method);
        if (target.Kind == CallKind.Operation && place.Rewriting >= Rewriting.ForwardCalls && project.HasAllVariants(target)
            && RewriteRules.NameToTrace(at, method, target) is { } name)
        {
            Rewrites.Appended[name.Identifier.SpanStart] = GeneratedNames.TracedSuffix;
        }

        Add(at, target.Kind switch
        {
            CallKind.Classical => LibraryEffectOf(at, method, receiver),
            CallKind.Helper => HelperEffectOf(method),
            CallKind.Delegate => method.ContainingType.IsOperationValue() ? Effect.Hidden | Effect.Once : Effect.Anything,
            CallKind.Gate or CallKind.Operation => Effect.Hidden | InnerEffectOf(target, hasMutableInput),
            CallKind.Allocation when ownedAllocations.Contains(at) => isHelper ? Effect.Hidden : Effect.Quantum,

            // An allocation and its release must fall into one set of notes, as a write and its reads must.
            CallKind.Allocation or CallKind.Release => Effect.Hidden | Effect.Unseen,
            CallKind.Measurement => Effect.Hidden | Effect.Once | MeasuringEffectOf(at),
            _ => Effect.Hidden | Effect.Once,
        });
    }

    private Effect MeasuringEffectOf(IOperation at)
    {
        if (place is not { Rewriting: Rewriting.Everything, Function: null }
            || at is not IInvocationOperation { Syntax: InvocationExpressionSyntax call })
        {
            return Effect.MayMeasure;
        }

        Rewrites.Measurements[call.SpanStart] = call;
        return Effect.Measures;
    }

    /// <summary>
    /// What an operation does besides applying gates. One that has a functor is held to changing nothing,
    /// but where it could change its caller's own data, its source is consulted if there is one.
    /// </summary>
    private Effect InnerEffectOf(CallTarget target, bool hasMutableInput)
    {
        var isHeld = target.Functors != Functors.None;
        if (target.Kind == CallKind.Gate || (isHeld && !hasMutableInput))
        {
            return Effect.None;
        }

        var inner = project.Summaries.BodyOf(target.Stem) is { } body ? EffectOfBody(body) : isHeld ? Effect.None : Effect.Anything;
        return inner & (isHeld ? Effect.Mutates : Effect.Mutates | Effect.MayMeasure);
    }

    private Effect HelperEffectOf(IMethodSymbol method)
    {
        if (IsAutomatic(method) || OnlyStoresArguments(method) || (method is { IsImplicitlyDeclared: true, Name: "Deconstruct" }))
        {
            return Effect.None;
        }

        // The check inside a function that computes a value is not one that guards the operation.
        return method.MethodKind != MethodKind.Constructor && project.Summaries.BodyOf(method) is { } body
            ? EffectOfBody(body) & (method.ReturnsVoid ? ~Effect.None : ~Effect.Throws)
            : Effect.Anything;
    }

    private Effect EffectOfBody(SyntaxNode body)
    {
        if (!isHelper)
        {
            return project.Summaries.Of(body, cancellation);
        }

        Callees.Add(body);
        return Effect.None;
    }

    private Effect LibraryEffectOf(IOperation at, IMethodSymbol method, IOperation? receiver)
    {
        var effect = Library.EffectOf(method);
        if (at is IMethodReferenceOperation)
        {
            return receiver?.Type?.CanCallBack() == true || method.Parameters.Any(parameter => parameter.Type.CanCallBack())
                ? Effect.Anything
                : effect;
        }

        if (effect != Effect.Stores || at is not IInvocationOperation call)
        {
            return effect;
        }

        foreach (var written in call.Arguments.Select(argument => argument.Value).Append(receiver))
        {
            if (written is { Type: { TypeKind: not TypeKind.Delegate } type } && (type.IsCollection() || written == receiver)
                && !type.IsImmutable())
            {
                AddContentWrite(written);
            }
        }

        return Effect.None;
    }
}
