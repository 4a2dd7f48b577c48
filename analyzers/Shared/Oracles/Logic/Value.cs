namespace QGen.Oracles;

/// <summary>What an expression of a predicate gives, for all inputs at once.</summary>
internal abstract class Value;
