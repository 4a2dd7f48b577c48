using System.Text;
using static System.FormattableString;

namespace QGen.Qir;

/// <summary>An argument of a call.</summary>
/// <param name="Type">Its type, with any attribute.</param>
/// <param name="Value">Its value.</param>
internal readonly record struct Argument(string Type, string Value);

/// <summary>An LLVM module with one entry point, and the declarations, attributes and flags that QIR demands.</summary>
internal sealed class QirModule
{
    private readonly bool isTyped;
    private readonly Demands demands;
    private readonly OrderedDictionary<string, string> declarations = [];
    private readonly List<string> labels = [];

    public QirModule(QirVersion version, Demands demands, CancellationToken cancellation)
    {
        (isTyped, this.demands, Body) = (version == QirVersion.V1, demands, new(demands, cancellation));
        Call("rt__initialize", new Argument(Pointer("i8"), "null"));
        Body.Continue("body");
    }

    public FunctionBody Body { get; }

    public int Qubits { get; set; }

    public int Results { get; private set; }

    /// <summary>Whether a value is rounded to single precision.</summary>
    public bool UsesSingles { get; set; }

    public int NewResult() => Results++;

    public Argument Qubit(int number) => Numbered("%Qubit", number);

    public Argument Result(int number) => Numbered("%Result", number);

    /// <summary>A constant that labels a piece of output.</summary>
    public Argument Label(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(Wording.Printable(text));
        var escaped = string.Concat(bytes.Select(value => value is < 32 or > 126 or (byte)'"' or (byte)'\\'
            ? Invariant($"\\{value:X2}")
            : ((char)value).ToString()));
        var (name, type) = (Invariant($"@{labels.Count}"), Invariant($"[{bytes.Length + 1} x i8]"));
        labels.Add($"{name} = internal constant {type} c\"{escaped}\\00\"");
        return new(Pointer("i8"), isTyped ? $"getelementptr inbounds ({type}, {type}* {name}, i64 0, i64 0)" : name);
    }

    /// <summary>Calls a function with no value. Its name is given without <c>__quantum__</c>.</summary>
    public void Call(string name, params Argument[] arguments) => Body.Emit(CallOf("void", name, arguments));

    public void Measure(int qubit, int result)
    {
        var target = Result(result);
        Argument[] arguments = [Qubit(qubit), target with { Type = $"{target.Type} writeonly" }];
        Body.Emit(CallOf("void", "qis__mz__body", arguments, isIrreversible: true));
    }

    public void Reset(int qubit) => Body.Emit(CallOf("void", "qis__reset__body", [Qubit(qubit)], isIrreversible: true));

    public string Read(int result)
    {
        demands.NeedAdaptive("it reads an outcome");
        var source = Result(result);
        return Body.Compute(CallOf("i1", "rt__read_result", [source with { Type = $"{source.Type} readonly" }]));
    }

    public void WriteTo(TextWriter writer)
    {
        WriteSection(isTyped ? ["%Qubit = type opaque", "%Result = type opaque"] : []);
        WriteSection(labels);
        writer.Write("define i64 @ENTRYPOINT__main() #0 {\n");
        Body.WriteTo(writer);
        writer.Write("}\n\n");
        WriteSection(declarations.Values);
        WriteSection([$"attributes #0 = {{ {EntryAttributes()} }}", "attributes #1 = { \"irreversible\" }"]);
        var flags = Flags().ToList();
        var references = flags.Select((_, i) => Invariant($"!{i}"));
        WriteSection([$"!llvm.module.flags = !{{{string.Join(", ", references)}}}"]);
        writer.Write(string.Concat(flags.Select((flag, i) => Invariant($"!{i} = !{{{flag}}}\n"))));

        void WriteSection(IReadOnlyCollection<string> lines) =>
            writer.Write(lines.Count == 0 ? "" : string.Join('\n', lines) + "\n\n");
    }

    private string Pointer(string target) => isTyped ? $"{target}*" : "ptr";

    private Argument Numbered(string target, int number) =>
        new(Pointer(target), number == 0 ? "null" : Invariant($"inttoptr (i64 {number} to {Pointer(target)})"));

    private string CallOf(string type, string name, Argument[] arguments, bool isIrreversible = false)
    {
        if (!declarations.ContainsKey(name))
        {
            var parameters = string.Join(", ", arguments.Select(argument => argument.Type));
            declarations[name] = $"declare {type} @__quantum__{name}({parameters}){(isIrreversible ? " #1" : "")}";
        }

        var values = arguments.Select(argument => $"{argument.Type} {argument.Value}");
        return $"call {type} @__quantum__{name}({string.Join(", ", values)})";
    }

    private string EntryAttributes() =>
        $"\"entry_point\" \"qir_profiles\"=\"{(demands.IsBase ? "base" : "adaptive")}_profile\" "
        + "\"output_labeling_schema\"=\"qgen\" "
        + Invariant($"\"required_num_qubits\"=\"{Qubits}\" \"required_num_results\"=\"{Results}\"");

    // The first number says how LLVM merges a flag: 1 demands equal values, 5 appends and 7 takes the greatest.
    private IEnumerable<string> Flags()
    {
        yield return $"i32 1, !\"qir_major_version\", i32 {(isTyped ? '1' : '2')}";
        yield return "i32 7, !\"qir_minor_version\", i32 0";
        yield return "i32 1, !\"dynamic_qubit_management\", i1 false";
        yield return "i32 1, !\"dynamic_result_management\", i1 false";
        (QirCapabilities Capability, string Flag)[] optional =
        [
            (QirCapabilities.Integers, "i32 5, !\"int_computations\", !{!\"i64\"}"),
            (QirCapabilities.FloatingPoint,
                $"i32 5, !\"float_computations\", !{{{(UsesSingles ? "!\"float\", " : "")}!\"double\"}}"),
            (QirCapabilities.Loops, "i32 1, !\"backwards_branching\", i2 2"),
            (QirCapabilities.MultipleReturns, "i32 1, !\"multiple_return_points\", i1 true"),
        ];
        foreach (var (_, flag) in optional.Where(each => demands.Used.HasFlag(each.Capability)))
        {
            yield return flag;
        }
    }
}
