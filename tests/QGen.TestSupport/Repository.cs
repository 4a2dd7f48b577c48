namespace QGen.TestSupport;

/// <summary>Where the checkout and the outside data beside it are.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A path in the folder of other people's data, which a plain clone does not have.</summary>
    public static string SharedData(string relativePath) => Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));

    internal static string? ReasonToSkip(string relativePath) =>
        Path.Exists(SharedData(relativePath)) ? null : $"Needs the outside data in ../shared/{relativePath}.";

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "QGen.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException($"No QGen.sln above {AppContext.BaseDirectory}.");
    }
}
