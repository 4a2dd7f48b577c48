using QGen.Generator.Text;

namespace QGen.Generator.Model;

/// <summary>The user's own text, with holes where the variants differ.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Parts">Text and holes, in order.</param>
internal sealed record Code(int Line, EquatableArray<Part> Parts);

internal abstract record Part
{
    public sealed record Text(string Value) : Part;

    /// <summary>A new line, indented relative to the first.</summary>
    public sealed record Break(int Line, int Indent) : Part;

    /// <summary>A quantum call or a block, which takes lines of its own.</summary>
    public sealed record Statement(Step Step, int Indent, bool NeedsBraces) : Part;

    /// <summary>
    /// A lambda or a local function, which runs under whatever controls and recording it is called in.
    /// </summary>
    public sealed record Function(EquatableArray<Part> Parts, bool IsLocal) : Part;
}
