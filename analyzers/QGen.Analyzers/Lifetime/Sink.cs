namespace QGen.Analyzers.Lifetime;

/// <summary>A place where qubits end up.</summary>
/// <param name="Fate">What happens to them there.</param>
/// <param name="At">The call, assignment or returned value; for a <c>using</c>, its variable or expression.</param>
/// <param name="Carrier">How they get there.</param>
internal sealed record Sink(Fate Fate, IOperation At, Carrier Carrier)
{
    public bool IsRelease => Fate is Fate.Disposed or Fate.HeldByUsing;

    /// <summary>Whether code that is not followed could release the qubits from here.</summary>
    public bool MayTakeOver => Fate is Fate.Returned or Fate.Stored or Fate.HandedOver && Carrier.Grip != Grip.View;
}

internal enum Fate
{
    /// <summary>Given to a gate, a measurement or an operation.</summary>
    Used,

    Disposed,

    HeldByUsing,

    Returned,

    /// <summary>Assigned to something that outlives the function.</summary>
    Stored,

    /// <summary>Given to code that may do anything.</summary>
    HandedOver,
}

/// <summary>A value that holds the qubits being followed.</summary>
/// <param name="Grip">How it holds them.</param>
/// <param name="Mention">The last expression on the way that names them or a variable with them.</param>
internal sealed record Carrier(Grip Grip, IOperation Mention)
{
    /// <summary>False once the value may as well hold other qubits only.</summary>
    public bool IsCertain { get; init; } = true;

    /// <summary>Whether it holds other qubits too, so that a part of it may hold none of these.</summary>
    public bool IsMixed { get; init; }

    /// <summary>Whether it is a delegate or a lazy query, which uses the qubits only when it is run.</summary>
    public bool IsClosure { get; init; }

    public Carrier Wrapped() => this with { Grip = Grip == Grip.View ? Grip.View : Grip.Contained };
}

internal enum Grip
{
    /// <summary>It is the value that the allocation returned.</summary>
    Owner,

    /// <summary>That value can be got out of it.</summary>
    Contained,

    /// <summary>It has only some qubits of a register, which cannot release it.</summary>
    View,
}
