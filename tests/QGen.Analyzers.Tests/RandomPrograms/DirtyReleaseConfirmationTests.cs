using System.Globalization;
using System.Reflection;
using static QGen.Gates;

namespace QGen.Analyzers.Tests.RandomPrograms;

public class DirtyReleaseConfirmationTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int BatchSize = 150;
    private const int RunsPerWarning = 400;
    private const string Parameters = "Register qs, Qubit q, int n, int flags, string released";

    private delegate void Program(Register qs, Qubit q, int n, int flags, string released);

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, Sweep.IsOn ? 30 : 1)];

    [Theory]
    [MemberData(nameof(Batches))]
    public async Task TheSimulatorConfirmsEveryWarning(int batch)
    {
        var programs = Enumerable.Range(batch * BatchSize, BatchSize).Select(seed => new RandomProgram(seed))
            .Select(program => (program.Locals, Body: program.Write())).ToList();
        var warnings = await Compile(Held).ProblemsAsync();

        // One failed release hides the next, so the code that runs releases only the variable in question.
        var assembly = Assembly.Load(Compile(HeldIfAsked).Emit());
        Assert.All(warnings, warning =>
        {
            var file = warning.Location.SourceTree!;
            Assert.True(warning.Id == "QG2008", $"{warning}\n{file}");
            var program = assembly.GetType(Path.GetFileNameWithoutExtension(file.FilePath))!.GetMethod("Run")!.CreateDelegate<Program>();
            var variable = file.GetText().ToString(warning.Location.SourceSpan);
            Assert.True(Enumerable.Range(0, RunsPerWarning).Any(seed => IsReleasedDirty(program, variable, seed)), $"{warning}\n{file}");
        });
        Assert.InRange(warnings.Length, BatchSize / 3, 3 * BatchSize);
        output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{warnings.Length} warnings confirmed"));

        Build Compile(Func<(string, string), string> declare) =>
            Build.Of([.. programs.Select((program, index) => Source(index, program.Body, program.Locals.Select(declare))), Toolchain.QGenUsings]);
    }

    private static string Held((string Name, string Allocation) local) => $"using var {local.Name} = {local.Allocation};";

    private static string HeldIfAsked((string Name, string Allocation) local) =>
        $"var {local.Name} = {local.Allocation}; using var {local.Name}Held = released == \"{local.Name}\" ? {local.Name} : default;";

    private static string Source(int index, string body, IEnumerable<string> declarations) => string.Create(
        CultureInfo.InvariantCulture,
        $"public static class File{index} {{ public static void Run({Parameters}) {{\n{string.Join('\n', declarations)}\n{body}\n}}\n{RandomProgram.Helpers} }}");

    private static bool IsReleasedDirty(Program program, string variable, int seed)
    {
        var failure = Record.Exception(() => new Simulator(seed).Run(() =>
        {
            var inputs = Register.Allocate(4);
            foreach (var input in inputs)
            {
                U3(Math.PI * RunRandom.NextDouble(), RunRandom.NextDouble(), 0, input);
            }

            program(inputs[..3], inputs[3], n: 2, flags: seed % (1 << RandomProgram.FlagCount), variable);
        }));
        Assert.True(failure is null || failure.Message.StartsWith("Dirty release", StringComparison.Ordinal), failure?.ToString());
        return failure is not null;
    }
}
