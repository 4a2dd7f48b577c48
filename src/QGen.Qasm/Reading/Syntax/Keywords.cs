using System.Collections.Frozen;

namespace QGen.Qasm.Reading;

/// <summary>The reserved words of each version.</summary>
internal static class Keywords
{
    private static readonly FrozenSet<string> Version2 =
        ["OPENQASM", "include", "qreg", "creg", "gate", "opaque", "measure", "reset", "barrier", "if", "pi"];

    /// <summary>What version 3 has beyond circuits, by the word that introduces it.</summary>
    private static readonly FrozenDictionary<string, string> Unsupported = new Dictionary<string, string>
    {
        ["def"] = "subroutines",
        ["return"] = "subroutines",
        ["extern"] = "external functions",
        ["while"] = "loops with no fixed length",
        ["break"] = "jumps out of a loop",
        ["continue"] = "jumps within a loop",
        ["end"] = "early termination",
        ["switch"] = "switch statements",
        ["case"] = "switch statements",
        ["default"] = "switch statements",
        ["input"] = "run-time parameters",
        ["output"] = "output declarations",
        ["array"] = "arrays",
        ["readonly"] = "array references",
        ["mutable"] = "array references",
        ["complex"] = "complex numbers",
        ["void"] = "the void type",
        ["duration"] = "timing",
        ["durationof"] = "timing",
        ["stretch"] = "timing",
        ["delay"] = "timing",
        ["box"] = "timing",
        ["nop"] = "timing",
        ["cal"] = "pulse calibrations",
        ["defcal"] = "pulse calibrations",
        ["defcalgrammar"] = "pulse calibrations",
        ["pragma"] = "directives",
    }.ToFrozenDictionary();

    private static readonly FrozenSet<string> Version3 =
    [
        .. Version2.Where(word => word != "opaque"), .. Unsupported.Keys,
        "qubit", "bit", "bool", "int", "uint", "float", "angle", "const", "let", "else", "for", "in", "true", "false",
        "gphase", "ctrl", "negctrl", "inv", "pow", "im",
    ];

    public static bool IsReserved(string word, QasmVersion version) => (version == QasmVersion.V2 ? Version2 : Version3).Contains(word);

    public static bool IsBuiltIn(string word, QasmVersion version) =>
        IsReserved(word, version) || Constant(word, version) is not null || Function.Named(word) is not null || word is "real" or "imag" or "sizeof";

    public static bool IsOnlyInVersion3(string word) => Version3.Contains(word) && !Version2.Contains(word);

    public static QasmException? RefusalOf(Token word) =>
        Unsupported.TryGetValue(word.Text, out var feature) ? word.Place.Unsupported($"'{word.Text}' ({feature})") : null;

    public static double? Constant(string name, QasmVersion version) => name switch
    {
        "pi" or "π" => Math.PI,
        "tau" or "τ" when version == QasmVersion.V3 => Math.Tau,
        "euler" or "ℇ" when version == QasmVersion.V3 => Math.E,
        _ => null,
    };
}
