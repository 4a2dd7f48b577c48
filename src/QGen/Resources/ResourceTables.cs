using System.Globalization;
using QGen.Drawing;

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

        if (count.AssumedOutcomes > 0)
        {
            parts.Add(FormattableString.Invariant($"These are the figures of one path. Outcomes that the program read, and were assumed: {count.AssumedOutcomes:N0}."));
        }

        return string.Join("\n\n", parts);
    }

    private static string[] Row(string name, params long[] figures) =>
        [Labels.Printable(name), .. figures.Select(figure => figure.ToString("N0", CultureInfo.InvariantCulture))];

    private static string Table(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Join('\n', rows.Select(row => string.Join("  ", row.Select((cell, i) => i == 0 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i])))));
    }
}
