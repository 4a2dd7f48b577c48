using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.RegularExpressions;
using QGen.Circuits;

namespace QGen.Cli;

/// <summary>The option that builds a noise model, with a rule each time that it is given.</summary>
internal static partial class NoiseFlag
{
    private const string Name = "--noise";
    private const string Kinds =
        "depolarize=P, bit-flip=P, phase-flip=P, pauli=X,Y,Z, amplitude-damping=GAMMA, phase-damping=GAMMA, "
        + "readout=P, readout=P01,P10 or reset=P";

    public static Option<NoiseModel?> Create() => new(Name)
    {
        Description = "Adds noise, and may repeat. ONE,TWO,READOUT depolarises after gates on one and on more qubits, "
            + $"and misreads outcomes. Any other rule is {Kinds}, and then :GATE or :SIZE, and @QUBIT,... if wanted.",
        HelpName = "RULE",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = Parse,
    };

    [GeneratedRegex(@"\A(?:(?<kind>[a-z-]+)=)?(?<numbers>[^=:@]+)"
        + @"(?::(?:(?<size>[0-9]{1,7})|(?<gate>[^@]+)))?"
        + @"(?:@(?<qubits>[0-9]{1,7}(?:,[0-9]{1,7})*))?\z")]
    private static partial Regex Rule { get; }

    // The rule with no name starts a model, so it comes first.
    private static NoiseModel? Parse(ArgumentResult result)
    {
        var model = NoiseModel.Ideal;
        foreach (var text in result.Tokens.Select(token => token.Value).OrderBy(text => text.Contains('=')))
        {
            try
            {
                model = Add(model, Rule.Match(text).Groups)
                    ?? throw new FormatException($"A rule is ONE,TWO,READOUT, given once, or {Kinds}.");
            }
            catch (Exception fault) when (fault is ArgumentException or FormatException)
            {
                result.AddError($"{Name} cannot take '{text}'. {fault.Message.Split(" (Parameter")[0]}");
                return null;
            }
        }

        return model;
    }

    private static NoiseModel? Add(NoiseModel model, GroupCollection parts)
    {
        var numbers = parts["numbers"].Success ? Array.ConvertAll(parts["numbers"].Value.Split(','), Number) : [];
        var gate = parts["gate"].Success ? parts["gate"].Value : null;
        int? size = parts["size"].Success ? Whole(parts["size"].Value) : null;
        var qubits = parts["qubits"].Success ? Array.ConvertAll(parts["qubits"].Value.Split(','), Whole) : null;
        var isForGates = gate is not null || size is not null;
        return (parts["kind"].Value, numbers) switch
        {
            ("", { Length: >= 1 and <= 3 }) when model == NoiseModel.Ideal && !isForGates && qubits is null =>
                NoiseModel.Depolarizing(
                    numbers[0], numbers[Math.Min(1, numbers.Length - 1)], numbers.ElementAtOrDefault(2)),
            ("depolarize", [var p]) => model.WithDepolarizing(p, gate, size, qubits),
            ("bit-flip", [var p]) => AfterGates(NoiseChannel.BitFlip(p)),
            ("phase-flip", [var p]) => AfterGates(NoiseChannel.PhaseFlip(p)),
            ("pauli", [var x, var y, var z]) => AfterGates(NoiseChannel.FromPaulis(x, y, z)),
            ("amplitude-damping", [var gamma]) => AfterGates(NoiseChannel.AmplitudeDamping(gamma)),
            ("phase-damping", [var gamma]) => AfterGates(NoiseChannel.PhaseDamping(gamma)),
            ("readout" or "reset", _) when isForGates => throw new FormatException("That error follows no gate."),
            ("readout", { Length: 1 or 2 }) => model.WithReadoutError(new(numbers[0], numbers[^1]), qubits),
            ("reset", [var p]) => model.WithResetError(p, qubits),
            _ => null,
        };

        NoiseModel AfterGates(NoiseChannel channel) => model.WithGateNoise(channel, gate, size, qubits);
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new FormatException($"'{text}' is no number.");
}
