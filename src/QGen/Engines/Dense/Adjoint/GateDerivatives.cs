namespace QGen.Engines.Dense;

/// <summary>Asks for the derivatives of a mean by the angles of the gates that made a state from zeros.</summary>
/// <param name="Gates">The gates. Their angles are numbered in order.</param>
/// <param name="Values">Zeros, to which the derivative by each angle is added.</param>
/// <param name="FirstWanted">The first angle whose derivative is needed. Earlier gates are not undone.</param>
internal sealed record GateDerivatives(GateLog Gates, double[] Values, int FirstWanted);
