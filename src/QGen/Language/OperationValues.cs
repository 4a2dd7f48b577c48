namespace QGen;

/// <summary>A reversible operation on a register. It can be inverted and controlled, so it must not measure.</summary>
public delegate void Unitary(Register qs);

/// <summary>Applies a unitary U raised to <paramref name="power"/>.</summary>
public delegate void DiscreteOracle(long power, Register qs);

/// <summary>Applies a unitary U(t) for the given <paramref name="time"/>.</summary>
public delegate void ContinuousOracle(double time, Register qs);
