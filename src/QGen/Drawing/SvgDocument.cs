using System.Globalization;
using System.Security;
using System.Text;
using static System.FormattableString;

namespace QGen.Drawing;

/// <summary>Writes SVG shapes. Looks are attributes and not a style sheet, which would leak into a page that holds the picture.</summary>
internal sealed class SvgDocument
{
    /// <summary>The width of a character of the standard size, rounded up.</summary>
    public const int Cell = 8;

    public const string Ink = "#1f2933";
    public const string Faint = "#616e7c";
    public const string Paper = "#ffffff";

    private const int FontSize = 13;

    private readonly StringBuilder body = new();

    public void Line(double x1, double y1, double x2, double y2, string colour = Ink, bool isDashed = false) =>
        Add($"""<path d="M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}" stroke="{colour}"{Dashes(isDashed)}/>""");

    public void Path(FormattableString data, string colour = Ink, bool isDashed = false, string fill = "none") =>
        Add($"""<path d="{Invariant(data)}" fill="{fill}" stroke="{colour}"{Dashes(isDashed)}/>""");

    public void Circle(double x, double y, double radius, string fill) =>
        Add($"""<circle cx="{x:0.#}" cy="{y:0.#}" r="{radius:0.#}" fill="{fill}" stroke="{Ink}"/>""");

    public void Rectangle(double x, double y, double width, double height, string fill, string stroke = "none", int corner = 3, string? tooltip = null) =>
        Add($"""<rect x="{x:0.#}" y="{y:0.#}" width="{width:0.#}" height="{height:0.#}" rx="{corner}" fill="{fill}" stroke="{stroke}">{TitleOf(tooltip)}</rect>""");

    /// <summary>Writes a text whose middle is at the height <paramref name="y"/>.</summary>
    public void Text(double x, double y, string text, string anchor = "middle", string colour = Ink, int size = FontSize, int turn = 0)
    {
        var turned = turn == 0 ? "" : Invariant($" transform=\"rotate({turn} {x:0.#} {y:0.#})\"");
        if (text.Length > 0)
        {
            Add($"""<text x="{x:0.#}" y="{y + (0.35 * size):0.#}" text-anchor="{anchor}" fill="{colour}" font-size="{size}"{turned}>{Escape(text)}</text>""");
        }
    }

    public string Finish(double width, double height, string title) => Invariant($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width:0}" height="{height:0}" viewBox="0 0 {width:0} {height:0}" role="img" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" stroke-width="1.2">
        {TitleOf(title)}
        <rect width="100%" height="100%" fill="{Paper}"/>
        {body}</svg>

        """);

    private static string Dashes(bool isDashed) => isDashed ? " stroke-dasharray=\"4 3\"" : "";

    private static string TitleOf(string? text) => text is null ? "" : $"<title>{Escape(text)}</title>";

    private static string Escape(string text) => SecurityElement.Escape(Labels.Printable(text));

    private void Add(FormattableString element) => body.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');
}
