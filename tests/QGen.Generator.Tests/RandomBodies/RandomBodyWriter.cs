using System.Globalization;

namespace QGen.Generator.Tests.RandomBodies;

/// <summary>Writes random operations that are correct: unitary, with distinct qubits in every call and clean releases.</summary>
/// <remarks>Its output needs both parts of <see cref="RandomBodyLibrary"/>, and this folder needs nothing else.</remarks>
internal sealed partial class RandomBodyWriter
{
    // The generator has uses of its own for these names.
    private static readonly string[] AwkwardNames = ["controls", "scope", "notes", "end", "index", "items", "lifted", "iterations", "@class"];

    private readonly Random random;
    private readonly bool isLawless;
    private readonly HashSet<string> names = [];
    private double disorder;
    private int statementsLeft;
    private int allocationsLeft;
    private bool hasInner;

    private RandomBodyWriter(int seed, bool isLawless) => (random, this.isLawless) = (new(seed), isLawless);

    /// <summary>The operations of each class, with the length of their register. Both take <c>(Register qs, int n)</c>.</summary>
    public static IReadOnlyList<(string Name, int Qubits)> Operations { get; } = [("Inner", 2), ("Outer", 3)];

    public static string ClassName(int seed) => "Body" + Number(seed);

    /// <summary>A file with one class.</summary>
    /// <param name="seed">Fixes the text.</param>
    /// <param name="isLawless">Also change state in ways that the analyzers refuse, though the variants are right.</param>
    public static string Write(int seed, bool isLawless = false)
    {
        var writer = new RandomBodyWriter(seed, isLawless);
        var operations = string.Concat(Operations.Select(operation => writer.Operation(operation.Name, operation.Qubits)));
        return $"{RandomBodyLibrary.Usings}public static partial class {ClassName(seed)}\n{{\n{operations}}}\n";
    }

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    private string Operation(string name, int qubits)
    {
        names.Clear();
        (disorder, statementsLeft, allocationsLeft) = (OneOf(0, 0.1, 0.3, 0.5), 4 * qubits, 1);
        var scope = new Scope("qs", qubits) { Integers = ["n"], Mutable = ["n"], Jumps = ["return;"] };
        var body = Chance(0.1) ? $"=> {Expression(scope)};" : Block(scope, least: 3);
        hasInner = true;
        return $"[Operation]\npublic static {OneOf("partial ", "")}void {name}(Register qs, int n)\n{body}\n";
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T OneOf<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string Any(params Func<string>[] writers) => OneOf(writers)();

    private string Small(int least, int most) => Number(random.Next(least, most + 1));

    private string Fresh()
    {
        var name = OneOf(AwkwardNames);
        name = Chance(0.2) && !names.Contains(name) ? name : "v" + Number(names.Count);
        names.Add(name);
        return name;
    }

    /// <summary>What code at one place may use.</summary>
    /// <param name="Register">An expression for the qubits that it may change.</param>
    /// <param name="Length">How many those are; at least one.</param>
    private sealed record Scope(string Register, int Length)
    {
        public int Depth { get; init; }

        public string[] Integers { get; init; } = [];

        public string[] Mutable { get; init; } = [];

        /// <summary>Arrays of two integers, which may be written.</summary>
        public string[] Arrays { get; init; } = [];

        /// <summary>The statements that may leave it.</summary>
        public string[] Jumps { get; init; } = [];

        /// <summary>Without the first qubit.</summary>
        public Scope Rest => this with { Register = Register + "[1..]", Length = Length - 1 };

        public Scope Frozen => this with { Mutable = [], Arrays = [] };

        public Scope Reading(string integer) => this with { Integers = [.. Integers, integer] };

        public Scope InLoop => this with { Jumps = [.. Jumps.Where(jump => jump != "break;"), "break;", "continue;"] };
    }
}
