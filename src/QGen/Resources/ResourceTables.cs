using System.Globalization;
using QGen.Drawing;
using static System.FormattableString;

namespace QGen.Resources;

/// <summary>Writes a count as text.</summary>
internal static class ResourceTables
{
    public static string Format(ResourceCount count)
    {
        List<string> parts =
        [
            Table(
            [
                Row("Qubits", count.Qubits),
                Row("Gates", count.Gates),
                Row(count.IsDepthExact ? "Depth" : "Depth (at most)", count.Depth),
                Row("Toffoli gates", count.Toffolis),
                Row("T gates", count.TCount),
                Row("Rotations", count.Rotations),
                Row("Measurements", count.Measurements),
                Row("Resets", count.Resets),
                .. RowIfAny("Noise channels", count.NoiseChannels),
                .. RowIfAny("Detectors", count.Detectors),
            ]),
        ];
        if (count.GatesByKind.Count > 0)
        {
            parts.Add(Table([["Gate", "Count"], .. count.GatesByKind.Select(pair => Row(pair.Key, pair.Value))]));
        }

        if (count.Operations.Count > 0)
        {
            parts.Add(Table(
            [
                ["Operation", "Calls", "Gates", "Own gates", "Toffoli", "T", "Rotations"],
                .. count.Operations.Select(each => Row(each.Name, each.Calls, each.Gates, each.OwnGates, each.Toffolis, each.TCount, each.Rotations)),
            ]));
        }

        if (string.Join('\n', Notes(count)) is [_, ..] notes)
        {
            parts.Add(notes);
        }

        return string.Join("\n\n", parts);
    }

    // How the paths through the program were weighed.
    private static IEnumerable<string> Notes(ResourceCount count)
    {
        if (count.Conditionals > 0)
        {
            yield return Invariant($"Conditionals, each counted with both its branches: {count.Conditionals:N0}.");
        }

        if (count.Loops > 0)
        {
            yield return Invariant($"Loops on a condition, each counted as one pass: {count.Loops:N0}. ")
                + Invariant($"Gates inside them: {count.GatesInLoops:N0}. A run with more passes costs more.");
        }

        if (count.AssumedOutcomes > 0)
        {
            yield return "These are the figures of one path. "
                + Invariant($"Outcomes that the program read, and were assumed: {count.AssumedOutcomes:N0}.");
        }
    }

    private static string[][] RowIfAny(string name, long figure) => figure > 0 ? [Row(name, figure)] : [];

    private static string[] Row(string name, params long[] figures) =>
        [Labels.Printable(name), .. figures.Select(figure => figure.ToString("N0", CultureInfo.InvariantCulture))];

    private static string Table(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Join('\n', rows.Select(row => string.Join("  ", row.Select((cell, i) => i == 0 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i])))));
    }
}
