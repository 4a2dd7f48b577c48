using System.ComponentModel;
using QGen.Circuits;
using QGen.Lifting;

namespace QGen.CompilerServices;

/// <summary>A value that may depend on outcomes, while a circuit is recorded. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Lifted
{
    private protected Lifted(Lifter lifter, Term term) => (Lifter, Term) = (lifter, term);

    /// <summary>Whether it is the same whatever the outcomes.</summary>
    public bool IsFixed => Term is Fixed;

    /// <summary>Its value if that is fixed, for the header of a call.</summary>
    public object? Argument => Term is not Fixed known ? null
        : Term.Sort.IsObject ? Lifter.Objects.Describe(known.Value)
        : Term.Sort.Decode(known.Value);

    internal Lifter Lifter { get; }

    internal Term Term { get; }

    /// <summary>Lifts a plain value. A <see cref="Result"/> may be pending.</summary>
    public static Lifted<T> Of<T>(T value) => new(Lifter.Current, Lifter.Current.TermOf(Sort.Of<T>(), value));

    /// <summary>Joins two values as unchecked C# does, to one of type <typeparamref name="TResult"/>.</summary>
    public Lifted<TResult> Apply<TResult>(BinaryOperator op, Lifted right) =>
        new(Lifter, Lifter.Calculator.Binary(Sort.Of<TResult>(), Term, op, right.Term));

    /// <summary>Applies a function of one number.</summary>
    public Lifted<TResult> Apply<TResult>(UnaryOperator op) =>
        new(Lifter, Lifter.Calculator.Unary(Sort.Of<TResult>(), op, Term));

    /// <summary>Converts a number, a Boolean or a result as an unchecked cast does.</summary>
    public Lifted<TResult> To<TResult>() => new(Lifter, Lifter.Calculator.Convert(Sort.Of<TResult>(), Term));

    /// <summary>The opposite of a Boolean.</summary>
    public Lifted<bool> Not() => new(Lifter, Lifter.Calculator.Not(Term));

    /// <summary>C#'s <c>?:</c>, with this as its condition.</summary>
    public Lifted<TResult> Choose<TResult>(Func<Lifted<TResult>> then, Func<Lifted<TResult>> otherwise) =>
        new(Lifter, Lifter.Calculator.Choose(Sort.Of<TResult>(), Term, () => then().Term, () => otherwise().Term));

    /// <summary>C#'s <c>&amp;&amp;</c>.</summary>
    public Lifted<bool> AndAlso(Func<Lifted<bool>> right) => Choose(right, () => Of(false));

    /// <summary>C#'s <c>||</c>.</summary>
    public Lifted<bool> OrElse(Func<Lifted<bool>> right) => Choose(() => Of(true), right);

    /// <summary>A number that a gate takes as its angle, and that must go nowhere else.</summary>
    public double AsAngle() => Lifter.Angles.For(Term);

    /// <summary>The same for the angle that <see cref="Gates.R1Frac"/> has with this as its numerator.</summary>
    public double AsDyadicAngle(int power)
    {
        var numerator = power is >= 0 and < 62 ? Apply<long>(BinaryOperator.Remainder, Of(2L << power)) : this;
        var fraction = numerator.To<double>().Apply<double>(BinaryOperator.Multiply, Of(Math.ScaleB(1, -power)));
        return power < 0 ? 0 : Of(Math.PI).Apply<double>(BinaryOperator.Multiply, fraction).AsAngle();
    }

    /// <summary>An item of a tuple.</summary>
    public Lifted<TItem> Item<TItem>(int index) => new(Lifter, Lifter.Objects.GetItem(Sort.Of<TItem>(), Term, index));

    /// <summary>An element of an array.</summary>
    public LiftedVariable<TElement> Element<TElement>(params Lifted[] indices)
    {
        var at = Array.ConvertAll(indices, index => Lifter.Objects.Steady(index.Term));
        return new(
            Lifter,
            () => Lifter.Objects.GetElement(Sort.Of<TElement>(), Term, at),
            value => Lifter.Objects.SetElement(Term, at, value));
    }

    /// <summary>The elements of an array of one dimension, each read when its turn comes.</summary>
    public IEnumerable<Lifted<TElement>> Elements<TElement>() =>
        Enumerable.Range(0, ((Array)Lifter.Objects.ShapeOf(Term)!).Length).Select(i => Element<TElement>(Of(i)).Get());
}

/// <inheritdoc/>
/// <typeparam name="T">Its type in the user's code.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Lifted<T> : Lifted
{
    internal Lifted(Lifter lifter, Term term)
        : base(lifter, term)
    {
    }

    /// <summary>The plain value. Code that asks for it is run for each case, or ends the recording.</summary>
    public T Value => (T)Lifter.ValueOf(Term)!;

    /// <summary>An array, for its lengths alone.</summary>
    public T Shape => (T)Lifter.Objects.ShapeOf(Term)!;

    /// <summary>
    /// Marks a comparison that can end a loop. While its value is fixed, the loop has a classical bound.
    /// </summary>
    public Lifted<T> AsBound()
    {
        Lifter.Flow.FixedBounds += IsFixed ? 1 : 0;
        return this;
    }
}
