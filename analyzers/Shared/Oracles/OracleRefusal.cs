using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>Why a method cannot become an oracle.</summary>
internal enum OracleFault
{
    Declaration,
    Unsupported,
    TooLarge,

    /// <summary>The compiler already reports an error there.</summary>
    BrokenCode,
}

/// <summary>Ends the compilation of an oracle. With no location, the whole method is at fault.</summary>
internal sealed class OracleRefusal(OracleFault fault, Location? location, string reason) : Exception(reason)
{
    public OracleFault Fault => fault;

    public Location? Location => location;

    /// <summary>The member in which the fault arose, if it is not in the method itself.</summary>
    public ISymbol? Callee { get; init; }

    public static OracleRefusal Unsupported(IOperation operation, string reason) =>
        new(OracleFault.Unsupported, operation.Syntax.GetLocation(), reason);

    public static OracleRefusal TooLarge(int limit, string what, IOperation? operation = null) =>
        new(OracleFault.TooLarge, operation?.Syntax.GetLocation(), FormattableString.Invariant(
            $"it needs more than {limit} {what}"));

    public static OracleRefusal BrokenCode() => new(OracleFault.BrokenCode, location: null, "it does not compile");
}
