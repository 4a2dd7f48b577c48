using System.Collections.Frozen;

namespace QGen.Qasm.Reading;

/// <summary>The reserved words of each version.</summary>
internal static class Keywords
{
    private static readonly FrozenSet<string> Version2 =
        ["OPENQASM", "include", "qreg", "creg", "gate", "opaque", "measure", "reset", "barrier", "if", "pi"];

    private static readonly FrozenSet<string> Version3 =
    [
        .. Version2.Where(word => word != "opaque"),
        "qubit", "bit", "bool", "int", "uint", "float", "angle", "complex", "array", "duration", "stretch", "void",
        "const", "let", "input", "output", "readonly", "mutable", "true", "false", "im",
        "else", "for", "in", "while", "break", "continue", "end", "switch", "case", "default", "def", "return",
        "gphase", "ctrl", "negctrl", "inv", "pow", "durationof", "delay", "box", "nop", "pragma",
        "extern", "cal", "defcal", "defcalgrammar",
    ];

    public static bool IsReserved(string word, QasmVersion version) =>
        (version == QasmVersion.V2 ? Version2 : Version3).Contains(word);

    public static bool IsBuiltIn(string word, QasmVersion version) =>
        IsReserved(word, version) || Constant(word, version) is not null || Function.Named(word) is not null
        || word == "sizeof";

    public static bool IsOnlyInVersion3(string word) => Version3.Contains(word) && !Version2.Contains(word);

    public static TypeKind? TypeNamed(string word) => word switch
    {
        "bool" => TypeKind.Bool,
        "bit" => TypeKind.Bits,
        "int" => TypeKind.Int,
        "uint" => TypeKind.UInt,
        "float" => TypeKind.Float,
        "angle" => TypeKind.Angle,
        "complex" => TypeKind.Complex,
        "duration" or "stretch" => TypeKind.Duration,
        _ => null,
    };

    public static double? Constant(string name, QasmVersion version) => name switch
    {
        "pi" or "π" => Math.PI,
        "tau" or "τ" when version == QasmVersion.V3 => Math.Tau,
        "euler" or "ℇ" when version == QasmVersion.V3 => Math.E,
        _ => null,
    };
}
