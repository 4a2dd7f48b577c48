using System.CommandLine;

namespace QGen.Cli;

internal sealed class DrawCommand : CircuitCommand
{
    private const int DefaultColumns = 120;
    private const int DefaultPixels = 1400;
    private const int LeastWidth = 40;

    private readonly Option<bool> svg = Flags.Switch("--svg", "Write SVG. An output file whose name ends in .svg implies it.");
    private readonly Option<long?> depth = Flags.Number("--depth", "N", "How many levels of defined gates to open.", least: 0);

    private readonly Option<long?> width = Flags.Number(
        "--width", "N", $"Where to wrap: in columns (by default the terminal's, or {DefaultColumns}), or in pixels for SVG ({DefaultPixels}).", LeastWidth);

    public DrawCommand(Session session)
        : base("draw", "Draw a circuit as text or SVG.", session) => Array.ForEach<Option>([svg, depth, width], Add);

    protected override void Write(Circuit circuit, ParseResult arguments, TextWriter text)
    {
        var (levels, wrapAt, path) = ((int?)arguments.GetValue(depth), (int?)arguments.GetValue(width), OutputPath(arguments));
        var columns = path is null && Session.OutputWidth is { } terminal ? Math.Max(LeastWidth, terminal - 1) : DefaultColumns;
        var isSvg = arguments.GetValue(svg) || path?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == true;
        text.WriteLine((isSvg ? circuit.ToSvg(levels, wrapAt ?? DefaultPixels) : circuit.ToString(levels, wrapAt ?? columns)).TrimEnd('\n'));
    }
}
