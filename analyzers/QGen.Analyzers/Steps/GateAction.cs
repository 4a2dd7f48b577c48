namespace QGen.Analyzers.Steps;

/// <summary>What an <see cref="Apply"/> step does to its targets.</summary>
internal enum GateAction
{
    /// <summary>Changes only phases.</summary>
    Phase,

    /// <summary>Exchanges 0 and 1.</summary>
    Flip,

    /// <summary>Any other single-qubit gate with a known matrix.</summary>
    Rotate,

    Swap,

    /// <summary>Some reversible change.</summary>
    Unitary,

    Measure,

    Reset,

    /// <summary>Anything, now or later: the qubits are handed to code that is not followed.</summary>
    Escape,
}
