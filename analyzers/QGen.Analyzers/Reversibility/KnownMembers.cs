namespace QGen.Analyzers.Reversibility;

/// <summary>What members do whose source cannot be seen. Any other is taken to be pure.</summary>
internal static class KnownMembers
{
    /// <summary>What a member of QGen does that reversible code must not, or null.</summary>
    public static string? IrreversibleAction(CallTarget target) => (target.Kind, target.Stem.Name) switch
    {
        (CallKind.Measurement, "Reset" or "ResetAll") => "resets qubits",
        (CallKind.Measurement, _) => "measures",
        (CallKind.Inspection, "Probability" or "Amplitudes") => "reads the quantum state",
        _ => null,
    };

    public static bool IsRandom(ITypeSymbol? type) => DerivesFrom(type, "Random", "System");

    public static bool IsCollection(ITypeSymbol type) =>
        IsInSystem(type) && type.ContainingNamespace.Name is "Collections" or "Generic" or "Concurrent" or "ObjectModel";

    /// <summary>Whether the member gives another value each time, whatever it is given.</summary>
    public static bool IsSourceOfChange(ISymbol member) => (member.ContainingType?.Name, member.Name) switch
    {
        ("RunRandom", _) => member.ContainingType!.IsInQGen(),
        ("DateTime" or "DateTimeOffset", "Now" or "UtcNow" or "Today")
            or ("Environment", "TickCount" or "TickCount64")
            or ("Stopwatch", "GetTimestamp" or "GetElapsedTime" or "Elapsed" or "ElapsedMilliseconds" or "ElapsedTicks")
            or ("TimeProvider", "GetUtcNow" or "GetLocalNow" or "GetTimestamp")
            or ("Guid", "NewGuid" or "CreateVersion7")
            or ("RandomNumberGenerator", not ("Create" or "Dispose"))
            or ("Enumerable", "Shuffle")
            or ("Console", "Read" or "ReadKey" or "ReadLine") => IsInSystem(member),
        _ => false,
    };

    public static bool ChangesReceiver(IMethodSymbol method) =>
        !method.IsStatic
        && method.Name is "Add" or "AddRange" or "AddFirst" or "AddLast" or "TryAdd" or "Insert" or "InsertRange" or "Remove" or "RemoveAt"
            or "RemoveAll" or "RemoveRange" or "RemoveFirst" or "RemoveLast" or "TryRemove" or "Clear" or "Fill" or "Sort" or "Reverse"
            or "Push" or "Pop" or "TryPop" or "Enqueue" or "Dequeue" or "TryDequeue" or "UnionWith" or "IntersectWith" or "ExceptWith"
            or "SetValue" or "MoveNext"
        && (IsCollection(method.ContainingType) || (method.ContainingType.Name is "Span" or "Array" && IsInSystem(method)));

    /// <summary>The position of the argument whose elements a static method changes, or null.</summary>
    public static int? ChangedArgument(IMethodSymbol method) => (method.ContainingType?.Name, method.Name) switch
    {
        _ when !method.IsStatic || !IsInSystem(method) => null,
        ("Array" or "MemoryExtensions", "Sort" or "Reverse" or "Fill" or "Clear") => 0,
        ("Array", "Copy") => method.Parameters.Length == 3 ? 1 : 2,
        _ => null,
    };

    /// <summary>Whether the member only writes a log, which no gate depends on.</summary>
    public static bool IsLogging(ISymbol member) =>
        member.ContainingType?.Name is "Console" or "Debug" or "Trace" or "Log" or "LoggerExtensions" or "ITestOutputHelper"
        || member.ContainingType?.Name.EndsWith("Logger", StringComparison.Ordinal) == true
        || DerivesFrom(member.ContainingType, "TextWriter", "IO")
        || (member is IMethodSymbol { ReturnsVoid: true, Name: var name }
            && name.StartsWith("Log", StringComparison.Ordinal) && !name.Skip(3).Take(1).Any(char.IsLower));

    private static bool DerivesFrom(ITypeSymbol? type, string name, string inNamespace) =>
        type is not null && ((type.Name == name && type.ContainingNamespace?.Name == inNamespace)
            || DerivesFrom(type.BaseType, name, inNamespace));

    private static bool IsInSystem(ISymbol member)
    {
        var space = member.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name == "System";
    }
}
