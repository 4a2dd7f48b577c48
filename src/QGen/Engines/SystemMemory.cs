using System.Globalization;

namespace QGen.Engines;

/// <summary>Finds how much more memory this process can write to without being killed or swapped out.</summary>
internal static class SystemMemory
{
    public static long FreeBytes()
    {
        if (OperatingSystem.IsLinux() && FreeOnLinux(ReadOrEmpty) is { } free)
        {
            return free;
        }

        // The collector's figures date from its last run, so there has to be one.
        GC.Collect(0);
        var info = GC.GetGCMemoryInfo();
        return info.TotalAvailableMemoryBytes - info.MemoryLoadBytes;
    }

    /// <summary>The least of what the machine has available and what each enclosing control group has left.</summary>
    /// <param name="read">Gives a file's text, or nothing if it cannot be read.</param>
    public static long? FreeOnLinux(Func<string, string> read)
    {
        if (Field(read("/proc/meminfo"), "MemAvailable:") * 1024 is not { } free)
        {
            return null;
        }

        foreach (var line in read("/proc/self/cgroup").Split('\n'))
        {
            if (line.Split(':', 3) is not [_, var controllers, var path] || !(controllers is "" || controllers.Split(',').Contains("memory")))
            {
                continue;
            }

            var (root, limitFile, usageFile, cacheField) = controllers is ""
                ? ("/sys/fs/cgroup", "memory.max", "memory.current", "inactive_file ")
                : ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file ");
            for (var group = root + path.TrimEnd('/'); group.Length >= root.Length; group = group[..group.LastIndexOf('/')])
            {
                if (Field(read($"{group}/{limitFile}"), "") is { } limit and < long.MaxValue / 2)
                {
                    var used = (Field(read($"{group}/{usageFile}"), "") ?? 0) - (Field(read($"{group}/memory.stat"), cacheField) ?? 0);
                    free = Math.Min(free, limit - used);
                }
            }
        }

        return free;
    }

    private static long? Field(string text, string name) =>
        text.Split('\n').FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal)) is { } found
        && long.TryParse(found[name.Length..].Trim().Split(' ')[0], CultureInfo.InvariantCulture, out var value) ? value : null;

    private static string ReadOrEmpty(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path) : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
