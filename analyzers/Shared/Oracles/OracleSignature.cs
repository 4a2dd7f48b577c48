using Microsoft.CodeAnalysis;
using QGen.Analysis;
using static System.FormattableString;

namespace QGen.Oracles;

/// <summary>What an <c>[Oracle]</c> method must look like.</summary>
internal static class OracleSignature
{
    public const string AttributeName = "QGen.OracleAttribute";

    public static bool IsOracle(IMethodSymbol method) => method.FindAttribute("OracleAttribute") is not null;

    /// <summary>The number of qubits for each parameter.</summary>
    public static int[] WidthsOf(IMethodSymbol method)
    {
        var problem = method switch
        {
            { MethodKind: not MethodKind.Ordinary } => "it is not an ordinary method. Move it into a partial class",
            { ReturnType.TypeKind: TypeKind.Error } => throw OracleRefusal.BrokenCode(),
            { ReturnType.SpecialType: not SpecialType.System_Boolean } or { RefKind: not RefKind.None } =>
                "it does not return bool. Return whether the input is marked",
            { IsStatic: false } or { IsAbstract: true } or { IsVirtual: true } =>
                "it is not a plain static method. Make it static, since its result may depend on its parameters alone",
            { IsGenericMethod: true } => "it is generic. Give it bool and integer parameters",
            { Parameters.IsEmpty: true } => "it has no parameters. Give it one for each input",
            _ => null,
        };
        return problem is null
            ? [.. method.Parameters.Select(WidthOf)]
            : throw new OracleRefusal(OracleFault.Declaration, location: null, problem);
    }

    private static int WidthOf(IParameterSymbol parameter)
    {
        var attribute = parameter.FindAttribute("BitsAttribute");
        var bits = attribute?.ConstructorArguments is { Length: 1 } arguments ? arguments[0].Value as int? : null;
        if (parameter.Type.TypeKind == TypeKind.Error || (attribute is not null && bits is null))
        {
            throw OracleRefusal.BrokenCode();
        }

        var isBool = parameter.Type.SpecialType == SpecialType.System_Boolean;
        var problem = IntegerType.Of(parameter.Type) switch
        {
            _ when parameter.RefKind != RefKind.None => "is passed by reference. Pass it by value",
            null => "is neither bool nor an integer. Use bool, or an integer or enum with [Bits(n)]",
            _ when isBool => bits is null or 1 ? null : "is a bool, which takes one qubit. Remove [Bits]",
            _ when bits is null => "has no width. Add [Bits(n)]",
            { ValueBits: var most } when bits < 1 || bits > most =>
                Invariant(
                    $"has [Bits({bits})], but its type holds 1 to {most} unsigned bits. Change the width or the type"),
            _ => null,
        };
        return problem is null
            ? bits ?? 1
            : throw new OracleRefusal(
                OracleFault.Declaration,
                parameter.Locations.FirstOrDefault(),
                $"its parameter '{parameter.Name}' {problem}");
    }
}
