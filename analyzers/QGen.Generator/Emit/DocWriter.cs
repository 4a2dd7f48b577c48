using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Gives a generated member its operation's documentation.</summary>
internal static class DocWriter
{
    private const string Summary = "<summary>";

    /// <param name="writer">Where it goes.</param>
    /// <param name="signature">The operation.</param>
    /// <param name="lead">A sentence to open the summary with.</param>
    /// <param name="hasControls">Whether the member has the controls parameter.</param>
    public static void Write(SourceWriter writer, Signature signature, string lead, bool hasControls)
    {
        var isLeadWritten = false;
        foreach (var line in signature.Docs)
        {
            var start = isLeadWritten ? -1 : line.IndexOf(Summary, StringComparison.Ordinal);
            isLeadWritten |= start >= 0;
            writer.Line(start < 0 ? line : line.Insert(start + Summary.Length, lead + " ").TrimEnd());
        }

        if (!isLeadWritten)
        {
            writer.Line($"/// {Summary}{lead}</summary>");
        }

        if (hasControls)
        {
            writer.Line(
                $"/// <param name=\"{signature.Controls}\">The qubits that must all be 1. With none, it always acts.</param>");
        }
    }
}
