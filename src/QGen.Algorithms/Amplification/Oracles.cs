namespace QGen.Algorithms;

/// <summary>Multiplies one subspace by e^{i phase}, and leaves the rest alone. It must not measure.</summary>
/// <seealso cref="Reflections"/>
public delegate void PartialReflection(double phase, Register qs);

/// <summary>Prepares a state from all zeros, with <paramref name="flag"/> at 1 in the wanted part. It must not measure.</summary>
public delegate void StateOracle(Qubit flag, Register qs);

/// <summary>
/// Acts on <paramref name="system"/> in the wanted way where it leaves <paramref name="auxiliary"/> in the target subspace. It must
/// not measure.
/// </summary>
public delegate void SignalOracle(Register auxiliary, Register system);
