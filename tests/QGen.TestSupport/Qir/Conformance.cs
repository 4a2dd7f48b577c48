using System.Text.RegularExpressions;
using Xunit;

namespace QGen.TestSupport;

/// <summary>Holds a module against the rules of its profile, which LLVM knows nothing of.</summary>
internal static class Conformance
{
    private static readonly string[] Always = ["call", "br", "ret"];

    private static readonly string[] OnIntegers =
        "add sub mul udiv sdiv urem srem and or xor shl lshr ashr icmp zext sext trunc select phi".Split(' ');

    private static readonly string[] OnReals = ["fadd", "fsub", "fmul", "fdiv", "fcmp", "fpext", "fptrunc"];

    public static void Check(string module)
    {
        var body = Regex.Match(module, "entry:.*?(?=\n})", RegexOptions.Singleline).Value;
        var blocks = body.Split("\n\n").Select(block => block.Split('\n', StringSplitOptions.TrimEntries)).ToList();
        var lines = blocks.SelectMany(block => block[1..]).ToList();
        var opcodes = lines.Select(line => Regex.Match(line, @"^(%\w+ = )?(\w+)").Groups[2].Value).ToHashSet();
        var jumpsBack = blocks.Index().Any(each => blocks.Take(each.Index + 1)
            .Any(earlier => Regex.IsMatch(each.Item[^1], $@"%{earlier[0].TrimEnd(':')}\b")));

        Assert.Subset(Always.Concat(OnIntegers).Concat(OnReals).ToHashSet(), opcodes);
        Assert.Equal(opcodes.Overlaps(OnIntegers), Has("int_computations"));
        Assert.Equal(opcodes.Overlaps(OnReals) || body.Contains("phi double"), Has("float_computations"));
        Assert.Equal(jumpsBack, Has("backwards_branching"));
        Assert.Equal(Regex.Count(body, "\n  ret ") > 1, Has("multiple_return_points"));
        Assert.All(
            ["qir_major_version", "qir_minor_version", "dynamic_qubit_management", "dynamic_result_management"],
            flag => Assert.True(Has(flag)));
        Assert.Contains("__quantum__rt__initialize", lines[0]);
        Assert.Distinct(Regex.Matches(module, " c\".*\"").Select(label => label.Value));

        var output = Assert.Single(blocks, block => block[^1] == "ret i64 0");
        Assert.Equal(lines.Where(line => line.Contains("_record_output")), output[1..^1]);
        if (module.Contains("\"qir_profiles\"=\"base_profile\""))
        {
            CheckBase(blocks);
        }

        bool Has(string flag) => module.Contains($", !\"{flag}\", ");
    }

    private static void CheckBase(List<string[]> blocks)
    {
        Assert.Equal(4, blocks.Count);
        Assert.All(
            blocks[1][1..^1], line => Assert.Matches(@"^call void @__quantum__qis__(?!mz|reset)[^%]*$", Untyped(line)));
        Assert.All(blocks[2][1..^1], line => Assert.StartsWith("call void @__quantum__qis__mz__body", line));
        Assert.Distinct(blocks[2][1..^1].Select(line => line.Split(',')[0]));
        Assert.DoesNotContain(blocks[3], line => line.Contains("bool_record"));

        static string Untyped(string line) => line.Replace("%Qubit", "", StringComparison.Ordinal);
    }
}
