using ScottPlot;

namespace QGen.Samples;

/// <summary>The file that <c>--plot</c> names. It is checked at once, so that a slip costs no computation.</summary>
internal sealed class PlotFile
{
    private const int Width = 900;
    private const int Height = 560;

    private readonly FileInfo file;

    public PlotFile(FileInfo file)
    {
        this.file = file;
        if (!HasExtension(".png") && !HasExtension(".svg"))
        {
            throw new ArgumentException($"--plot writes a .png or .svg file, not '{file.Name}'.");
        }

        if (file.Directory is not { Exists: true })
        {
            throw new DirectoryNotFoundException($"--plot cannot write to '{file.DirectoryName}': there is no such folder.");
        }
    }

    public void Save(Action<Plot> draw)
    {
        using var plot = new Plot();
        draw(plot);
        var bytes = HasExtension(".svg")
            ? System.Text.Encoding.UTF8.GetBytes(plot.GetSvgXml(Width, Height))
            : plot.GetImageBytes(Width, Height, ImageFormat.Png);
        File.WriteAllBytes(file.FullName, bytes);
    }

    private bool HasExtension(string extension) => file.Extension.Equals(extension, StringComparison.OrdinalIgnoreCase);
}
