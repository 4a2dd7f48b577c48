using System.Text;

namespace QGen.Cli;

/// <summary>Writes a file so that a failure, even a full disk, leaves what was there.</summary>
internal static class OutputFile
{
    /// <summary>Finds a mistyped path before a long run, not after it.</summary>
    public static void CheckPlace(string? path)
    {
        if (path is not null && (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))))
        {
            throw new IOException($"Cannot write '{path}': {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}.");
        }
    }

    public static void Replace(string path, StringBuilder text) => Replace(path, stream =>
    {
        using var writer = new StreamWriter(stream, Session.Utf8, bufferSize: 1 << 16, leaveOpen: true);
        writer.Write(text);
    });

    public static void Replace(string path, Action<Stream> write)
    {
        try
        {
            if (!TryWriteInPlace(path, write))
            {
                var target = File.Exists(path)
                    ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)
                    : null;
                WriteBeside(target?.FullName ?? path, write);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write '{path}': {failure.Message}", failure);
        }
    }

    // A device or a pipe must not be replaced by a file. They look like an empty file, which has nothing to lose either.
    private static bool TryWriteInPlace(string path, Action<Stream> write)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (stream.CanSeek && stream.Length > 0)
        {
            return false;
        }

        try
        {
            write(stream);
            return true;
        }
        catch (Exception) when (stream.CanSeek && stream.Length > 0)
        {
            stream.SetLength(0);
            throw;
        }
    }

    private static void WriteBeside(string path, Action<Stream> write)
    {
        var draft = Path.Combine(Path.GetDirectoryName(path) ?? "", $".qgen-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(stream);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
