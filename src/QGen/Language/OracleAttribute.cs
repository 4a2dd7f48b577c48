namespace QGen;

/// <summary>Marks a static predicate that is compiled into quantum oracles, and stays callable as plain C#.</summary>
/// <remarks>
/// Beside <c>Foo</c> come the operations <c>FooOracle(inputs, target)</c>, which flips the target where it holds, and
/// <c>FooPhaseOracle(inputs)</c>, which negates there; the constant <c>FooInputWidth</c>; and <c>FooArguments(value)</c>,
/// which splits a measured integer. The parameters take the register's qubits in order, least significant bit first.
/// </remarks>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class OracleAttribute : Attribute;
