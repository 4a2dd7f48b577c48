using System.ComponentModel;
using QGen.Lifting;

namespace QGen.CompilerServices;

/// <summary>A local or an array element whose value may depend on outcomes. For generated code only.</summary>
/// <typeparam name="T">Its type in the user's code.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LiftedVariable<T>
{
    private readonly Lifter lifter;
    private readonly Func<Term> read;
    private readonly Action<Term> write;

    internal LiftedVariable(Lifter lifter, Func<Term> read, Action<Term> write) =>
        (this.lifter, this.read, this.write) = (lifter, read, write);

    /// <summary>The variable as plain C# reads and writes it.</summary>
    public T Value
    {
        get => Get().Value;
        set => write(lifter.TermOf(Sort.Of<T>(), value));
    }

    /// <summary>What it holds now.</summary>
    public Lifted<T> Get() => new(lifter, read());

    /// <summary>Assigns, and gives the new value.</summary>
    public Lifted<T> Set(Lifted<T> value)
    {
        write(value.Term);
        return value.Term is Computed { Sources.Length: > 0 } ? Get() : value;
    }

    /// <summary>Assigns, and gives the old value.</summary>
    public Lifted<T> Exchange(Lifted<T> value)
    {
        var old = lifter.Keep("previous", read());
        write(value.Term);
        return new(lifter, old);
    }

    internal void Lose(NotLiftedException reason) => write(new Lost(Sort.Of<T>(), reason));
}
