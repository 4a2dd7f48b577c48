using System.CommandLine;
using System.Text.Json;

namespace QGen.Cli;

internal sealed class CountCommand : CircuitCommand
{
    private readonly Option<bool> json = Flags.Switch("--json", "Write JSON.");

    public CountCommand(Session session)
        : base("count", "Count a circuit's qubits, gates, depth, T gates and Toffolis, with no simulation.", session) => Add(json);

    protected override void Write(Circuit circuit, ParseResult arguments, TextWriter text)
    {
        var count = circuit.CountResources();
        if (arguments.GetValue(json))
        {
            Json.WriteObject(text, writer => WriteMembers(writer, count));
        }
        else
        {
            text.WriteLine(count.ToString().TrimEnd('\n'));
        }
    }

    private static void WriteMembers(Utf8JsonWriter writer, ResourceCount count)
    {
        writer.WriteNumber("qubits", count.Qubits);
        writer.WriteNumber("gates", count.Gates);
        writer.WriteNumber("depth", count.Depth);
        writer.WriteBoolean("isDepthExact", count.IsDepthExact);
        WriteCosts(writer, count.TCount, count.Toffolis, count.Rotations);
        writer.WriteNumber("measurements", count.Measurements);
        writer.WriteNumber("resets", count.Resets);
        if (count.Conditionals + count.Loops > 0)
        {
            writer.WriteNumber("conditionals", count.Conditionals);
            writer.WriteNumber("loops", count.Loops);
            writer.WriteNumber("gatesInLoops", count.GatesInLoops);
        }

        if (count.NoiseChannels + count.Detectors > 0)
        {
            writer.WriteNumber("noiseChannels", count.NoiseChannels);
            writer.WriteNumber("detectors", count.Detectors);
        }

        writer.WriteNumbers("gatesByKind", count.GatesByKind.Select(pair => (pair.Key, (double)pair.Value)));
        writer.WriteStartArray("operations");
        foreach (var operation in count.Operations)
        {
            writer.WriteStartObject();
            writer.WriteString("name", operation.Name);
            writer.WriteNumber("calls", operation.Calls);
            writer.WriteNumber("gates", operation.Gates);
            writer.WriteNumber("ownGates", operation.OwnGates);
            WriteCosts(writer, operation.TCount, operation.Toffolis, operation.Rotations);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteCosts(Utf8JsonWriter writer, long tCount, long toffolis, long rotations)
    {
        writer.WriteNumber("tCount", tCount);
        writer.WriteNumber("toffolis", toffolis);
        writer.WriteNumber("rotations", rotations);
    }
}
