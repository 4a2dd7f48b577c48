namespace QGen.Qir;

/// <summary>The part of QIR that a module keeps to.</summary>
public enum QirProfile
{
    /// <summary>The base profile if the circuit allows, and else the adaptive one.</summary>
    Automatic,

    /// <summary>Gates, and then measurements.</summary>
    Base,

    /// <summary>Measurements at any point, resets, branches, and the <see cref="QirCapabilities"/>.</summary>
    Adaptive,
}

/// <summary>What the adaptive profile leaves to each back end. A module's flags say which it uses.</summary>
[Flags]
public enum QirCapabilities
{
    /// <summary>Only branches on outcomes.</summary>
    None = 0,

    /// <summary>Arithmetic on integers and Booleans, and values that depend on the branch taken.</summary>
    Integers = 1,

    /// <summary>Floating-point arithmetic, and with it computed angles.</summary>
    FloatingPoint = 2,

    /// <summary>Loops on a condition.</summary>
    Loops = 4,

    /// <summary>A second return, by which a shot fails if its arithmetic does, as in a division by 0.</summary>
    MultipleReturns = 8,

    /// <summary>All of them.</summary>
    All = Integers | FloatingPoint | Loops | MultipleReturns,
}

/// <summary>The major version of QIR.</summary>
public enum QirVersion
{
    /// <summary>Opaque pointers, for tools that are built on LLVM 16 or later.</summary>
    V2,

    /// <summary>Typed pointers, which older tools read too.</summary>
    V1,
}

/// <summary>What the back end that gets a module can take.</summary>
public sealed record QirOptions
{
    /// <summary>The profile. By default it is chosen by what the circuit needs.</summary>
    public QirProfile Profile { get; init; }

    /// <summary>What an adaptive module may use; all by default.</summary>
    public QirCapabilities Capabilities { get; init; } = QirCapabilities.All;

    /// <summary>The version; 2 by default.</summary>
    public QirVersion Version { get; init; }
}
