using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace QGen.Analysis;

/// <summary>
/// Adds to a trace what a call does whose code cannot be seen, as far as <see cref="Library"/> knows it.
/// </summary>
internal sealed class LibraryTracer(Trace trace)
{
    public void Add(IOperation at, IMethodSymbol method, Arguments arguments)
    {
        if (method.ContainingType.IsImmutable() && method.Parameters.All(IsValue)
            && Library.EffectOf(method) == Effect.None
            && !method.ContainingType.IsGenericType)
        {
            return;
        }

        // Generic arithmetic does what the operators of its number type do.
        if (method.ContainingType is { TypeKind: TypeKind.Interface, ContainingNamespace.Name: "Numerics" } numbers
            && numbers.IsInSystem() && method.Parameters.All(parameter =>
                IsValue(parameter) || parameter is { RefKind: RefKind.None, Type: ITypeParameterSymbol }))
        {
            trace.RunCodeOf(numbers.TypeArguments.Concat(method.TypeArguments), at);
            return;
        }

        var receiver = method.MethodKind == MethodKind.Constructor ? null : arguments.Receiver;
        var effect = Library.EffectOf(method);
        var changed = Library.ChangeBy(method);
        var target = changed is not { } known ? null : known.Input is null ? receiver : arguments.For(known.Input);
        if (effect == Effect.Draws)
        {
            AddDraw(at, method, arguments);
        }
        else
        {
            trace.Add(effect, at);
            if (!method.IsStatic && method.MethodKind != MethodKind.Constructor)
            {
                AddInput(
                    at,
                    method,
                    receiver,
                    method.ContainingType,
                    isRead: receiver != target || changed?.Change != Change.Overwrite);
            }
        }

        foreach (var parameter in method.Parameters)
        {
            var value = arguments.For(parameter);
            if (parameter.RefKind != RefKind.Out)
            {
                AddInput(
                    at, method, value, parameter.Type, isRead: value != target || changed?.Change != Change.Overwrite);
            }

            if (parameter.RefKind is RefKind.Ref or RefKind.Out)
            {
                AddReference(at, method, value, parameter.RefKind);
            }
            else if (parameter.Type.Name is "Span" || (effect == Effect.Draws && parameter.Type is IArrayTypeSymbol))
            {
                // Whatever takes a span that it could write to may do so.
                var isWritten = value != target && Library.ResultOf(method) == Library.Result.Unknown;
                AddChange(at, isWritten ? value : null, Change.Overwrite, isProved: false);
            }
        }

        if (changed is var (_, change, isPlain))
        {
            var isFill = Caches.AreFilledBy(at, target, trace.Body);
            var buildsOnIt = change == Change.Overwrite && target is not null
                && arguments.All.Any(other => other != target && trace.IsDerived(other, target));
            AddChange(
                at,
                target,
                isFill ? Change.Fill : buildsOnIt ? Change.Grow : change,
                isProved: true,
                isIndirect: !isPlain);
            trace.Add(target is null ? Effect.Unseen : Effect.None, at);
        }
    }

    /// <summary>
    /// Adds what a gate, or an operation that is not seen, does with its inputs: it reads them and calls them.
    /// </summary>
    public void UseInputs(IOperation at, IMethodSymbol method, Arguments arguments)
    {
        foreach (var parameter in method.Parameters.Where(parameter => !parameter.Type.IsImmutable()))
        {
            var value = arguments.For(parameter);
            if (parameter.Type.TypeKind == TypeKind.Delegate || parameter.Type.IsCollectionInterface())
            {
                trace.RunCodeBehind(value, parameter.Type, at);
            }

            if (value is not null)
            {
                trace.ReadContents(value);
            }
        }

        if (arguments.Receiver is { } receiver)
        {
            trace.ReadContents(receiver);
        }
    }

    private static bool IsValue(IParameterSymbol parameter) =>
        parameter.RefKind == RefKind.None && parameter.Type.IsImmutable();

    private void AddInput(IOperation at, IMethodSymbol method, IOperation? value, ITypeSymbol declared, bool isRead)
    {
        var isCalled = declared.TypeKind == TypeKind.Delegate || declared.IsCollectionInterface();
        if (isCalled)
        {
            trace.RunCodeBehind(value, declared, at);
        }

        var touched = !isCalled ? [value?.WithoutCasts().Type ?? declared]
            : declared is INamedTypeSymbol { DelegateInvokeMethod: { } invoke }
                ? invoke.ReturnsVoid ? [] : [invoke.ReturnType]
            : declared is INamedTypeSymbol { Arity: > 0 } generic ? generic.TypeArguments
            : [declared];
        var isVouchedFor = !method.DeclaringSyntaxReferences.IsEmpty && Library.IsVouchedFor(method);
        if (!isVouchedFor && Library.TouchesElements(method) && value?.ConstantValue.HasValue != true)
        {
            trace.RunCodeOf(touched, at);
        }

        var isFixedLength = method.Name is "get_Length" or "GetLength"
            && (declared.Name == "Array" || declared.IsView());
        if (value is not null && isRead && !isFixedLength && Library.ResultOf(method) != Library.Result.View)
        {
            trace.ReadContents(value);
        }
    }

    private void AddDraw(IOperation at, IMethodSymbol method, Arguments arguments)
    {
        var isGenerator = !method.IsStatic && method.ContainingType.IsRandom();

        // Reversible code may not use the run's generator at all.
        var influence = method.ContainingType.IsInQGen() ? Influence.Gates
            : method.ReturnsVoid ? ValueFlow.OfArguments(arguments, trace.Body)
            : ValueFlow.Of(at, trace.Body);
        var draw = new Fact(Effect.Draws | Effect.Stores, at)
        {
            IsProved = true,
            Influence = influence,
            Subject = at,
            Text = "gives a new value each time",
        };
        trace.Add(draw.About(isGenerator ? trace.Finder.Find(arguments.Receiver, Storage.Reference) : Storage.World));
    }

    private void AddReference(IOperation at, IMethodSymbol method, IOperation? variable, RefKind kind)
    {
        if (variable is null)
        {
            trace.Add(Effect.Unseen, at);
        }
        else if ((kind == RefKind.Out ? Change.Overwrite : Library.ChangeOfReference(method)) is { } change)
        {
            trace.Change(at, variable, trace.Finder.Find(variable, ""), change, isProved: true);
        }
    }

    private void AddChange(IOperation at, IOperation? holder, Change change, bool isProved, bool isIndirect = false)
    {
        if (holder is not null)
        {
            trace.Change(
                at, holder, trace.Finder.Find(holder, Storage.Into(holder.Type)), change, isProved, isIndirect);
        }
    }
}
