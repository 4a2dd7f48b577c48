namespace QGen.Qasm.Reading;

/// <summary>Opens included files, within the limits and never in a loop.</summary>
internal sealed class Includes
{
    private readonly Stack<Source> open = new();
    private long length;
    private int count;

    public void Enter(Source source)
    {
        open.Push(source);
        if ((length += source.Text.Length) > Limits.Bytes)
        {
            throw Source.TooLarge(source.Name);
        }
    }

    public void Exit() => open.Pop();

    public Source Open(Include include)
    {
        var (name, place) = include;
        var folder = place.Source.Folder ?? throw place.Error(
            $"Cannot include '{name}': text has no folder, and only the built-in libraries. Use OpenQasm.Load.");
        if (open.Count > Limits.IncludeDepth || ++count > Limits.Includes)
        {
            throw count > Limits.Includes
                ? place.Error($"The program has more than the limit of {Limits.Includes:N0} includes.")
                : place.Error($"Includes nest deeper than the limit of {Limits.IncludeDepth}.");
        }

        try
        {
            var source = Source.FromFile(Path.Combine(folder, name), (int)(Limits.Bytes - length));
            var chain = open.Reverse().Append(source).Select(file => Path.GetFileName(file.Name));
            return open.All(enclosing => enclosing.FullPath != source.FullPath)
                ? source
                : throw place.Error($"'{name}' includes itself: {string.Join(" > ", chain)}.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw place.Error($"Cannot include '{name}': {failure.Message}");
        }
    }
}
