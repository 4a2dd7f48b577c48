using Microsoft.CodeAnalysis;

namespace QGen.Analysis;

/// <summary>
/// What is known of members without source. Any other is unknown: it is never reported, and never trusted.
/// </summary>
internal static class Library
{
    private static readonly HashSet<string> Calculators =
    [
        "Math", "MathF", "BitOperations", "BitConverter", "Convert", "Enum", "Enumerable", "Nullable", "ValueTuple", "Tuple",
        "KeyValuePair", "FormattableString", "ImmutableArray", "Object",
    ];

    private static readonly HashSet<string> Readers =
    [
        ".ctor", "AsSpan", "AsMemory", "BinarySearch", "Clone", "Contains", "ContainsKey", "ContainsValue", "ConvertAll",
        "Count", "Empty", "Exists", "Find", "FindAll", "FindIndex", "ForEach", "Get", "GetLength", "GetRange",
        "GetValueOrDefault", "IndexOf", "LastIndexOf", "Peek", "SequenceEqual", "Slice", "ToArray", "ToString", "TrueForAll",
        "TryGetValue", "TryPeek", "op_Implicit",
    ];

    // These move elements about, and never compare, print or enumerate one.
    private static readonly HashSet<string> Movers =
    [
        "Aggregate", "All", "Any", "Append", "AsSpan", "Chunk", "Concat", "ConvertAll", "CopyTo", "Deconstruct", "ElementAt",
        "First", "Index", "Last", "Prepend", "Repeat", "Reverse", "Select", "Skip", "Slice", "Sum", "Take", "ThrowIfNull",
        "ToArray", "ToList", "Where", "Zip", "get_Count", "get_HasValue", "get_Key", "get_Length", "get_Value", "op_Implicit",
    ];

    /// <summary>What the object is that a member returns.</summary>
    public enum Result
    {
        Unknown,
        Copy,

        /// <summary>A span over its first input.</summary>
        View,

        /// <summary>Its first input, or a stretch of that.</summary>
        Same,

        /// <summary>Something that its first input holds.</summary>
        Element,
    }

    /// <summary>
    /// Whether the user has promised that calling it again changes nothing, and gives the same answer.
    /// </summary>
    public static bool IsVouchedFor(IMethodSymbol method) =>
        method.HasAttribute("PureAttribute") || method.AssociatedSymbol?.HasAttribute("PureAttribute") == true;

    /// <summary>What the member does, apart from changing its inputs and calling them back.</summary>
    public static Effect EffectOf(IMethodSymbol method)
    {
        var (type, name) = (method.ContainingType, method.Name);
        if (!method.DeclaringSyntaxReferences.IsEmpty && IsVouchedFor(method))
        {
            return Effect.Gates;
        }

        if (type.IsInQGen())
        {
            return type.Name == "RunRandom" ? Effect.Draws
                : type.Name is "Qubit" or "Register" or "Result" || (type.IsException() && name == ".ctor")
                    ? Effect.None
                : Effect.Anything;
        }

        if (method is { IsStatic: false, MethodKind: MethodKind.Ordinary } && type.IsRandom())
        {
            return Effect.Draws;
        }

        // QGen's package brings MathNet, so its plain functions are known too.
        if (type.Name is "Euclid" or "SpecialFunctions" or "Trig"
            && type.ContainingAssembly?.Name == "MathNet.Numerics")
        {
            return Effect.None;
        }

        return !type.IsInSystem() ? Effect.Anything : (type.Name, name) switch
        {
            ("DateTime" or "DateTimeOffset", "get_Now" or "get_UtcNow" or "get_Today")
                or ("Environment", "get_TickCount" or "get_TickCount64")
                or ("Stopwatch", "GetTimestamp" or "get_Elapsed" or "get_ElapsedMilliseconds" or "get_ElapsedTicks")
                or ("TimeProvider", "GetUtcNow" or "GetLocalNow" or "GetTimestamp")
                or ("Guid", "NewGuid" or "CreateVersion7")
                or ("RandomNumberGenerator", not ("Create" or "Dispose"))
                or ("Enumerable", "Shuffle")
                or ("Console", "Read" or "ReadKey" or "ReadLine") => Effect.Draws,
            ("Stopwatch", "GetElapsedTime") when method.Parameters.Length == 1 => Effect.Draws,
            ("Debug", "Assert") or ("Random", ".ctor" or "get_Shared") or ("CultureInfo", "get_InvariantCulture") =>
                Effect.None,
            ("Console" or "Debug" or "Trace", "Write" or "WriteLine") => Effect.Once,
            _ when type.IsException() =>
                name.StartsWith("Throw", StringComparison.Ordinal) ? Effect.Throws
                    : name == ".ctor" ? Effect.None : Effect.Anything,
            _ when type.IsImmutable() || Calculators.Contains(type.Name) => Effect.None,
            _ when HoldsElements(type) && (method.MethodKind == MethodKind.PropertyGet || Readers.Contains(name)
                || ChangeBy(method) is not null) => Effect.None,
            _ => Effect.Anything,
        };
    }

    /// <summary>The input whose contents the member changes, if it is known to. Null stands for the receiver.</summary>
    /// <returns>Also whether its name alone says so, as <c>Add</c> or <c>Sort</c> does.</returns>
    public static (IParameterSymbol? Input, Change Change, bool IsPlain)? ChangeBy(IMethodSymbol method)
    {
        var type = method.ContainingType;
        if (!type.IsInSystem())
        {
            return null;
        }

        var isCollection = type.Name is "Span" or "Array" or "MemoryExtensions"
            || type.ContainingNamespace.Name is "Collections" or "Generic" or "Concurrent" or "ObjectModel";
        var subject = method.IsStatic ? method.Parameters.FirstOrDefault() : null;
        var destination = method.Parameters.FirstOrDefault(parameter =>
            parameter.Name is "destination" or "destinationArray" or "dst"
            || (method.Name == "CopyTo" && parameter.Name == "array"));
        var isPlain = !method.IsStatic || type.Name is "Array" or "MemoryExtensions";
        return method.Name switch
        {
            _ when destination is not null =>
                (destination, Change.Overwrite, type.Name == "Array" && method.Name == "Copy"),
            "Append" or "AppendLine" or "AppendFormat" or "AppendJoin" or "Insert" when type.Name == "StringBuilder" =>
                (null, Change.Grow, false),
            "Clear" when type.Name == "StringBuilder" => (null, Change.Overwrite, false),
            _ when !isCollection => null,
            "Add" or "AddRange" or "AddFirst" or "AddLast" or "TryAdd" or "Insert" or "InsertRange" or "Push"
                or "Enqueue"
                or "UnionWith" or "MoveNext" => (subject, Change.Grow, isPlain),
            "Remove" or "RemoveAt" or "RemoveAll" or "RemoveRange" or "RemoveFirst" or "RemoveLast" or "TryRemove"
                or "Pop"
                or "TryPop" or "Dequeue" or "TryDequeue" or "IntersectWith" or "ExceptWith" =>
                    (subject, Change.Shrink, isPlain),
            "Clear" or "Fill" or "Sort" or "SetValue" or "set_Item" => (subject, Change.Overwrite, isPlain),
            "Reverse" => (subject, Change.Toggle, isPlain),
            "AddBefore" or "AddAfter" or "AddOrUpdate" or "LeftShift" or "RightShift" => (subject, Change.Grow, false),
            "RemoveWhere" or "TryTake" => (subject, Change.Shrink, false),
            "Not" or "Xor" or "SymmetricExceptWith" => (subject, Change.Toggle, false),
            "Set" or "SetAll" or "And" or "Or" or "Replace" => (subject, Change.Overwrite, false),
            _ => null,
        };
    }

    /// <summary>What the member does to a variable that it gets by <c>ref</c>; null if it only reads it.</summary>
    public static Change? ChangeOfReference(IMethodSymbol method) => (method.ContainingType.Name, method.Name) switch
    {
        _ when !method.ContainingType.IsInSystem() => Change.Lend,
        ("Interlocked" or "Volatile", "Read") => null,
        ("LazyInitializer", _) or ("Interlocked", "CompareExchange") => Change.Fill,
        ("Interlocked", "Decrement") => Change.Shrink,
        ("Interlocked" or "Volatile", _) or ("Array", "Resize") => Change.Grow,
        _ => Change.Lend,
    };

    public static Result ResultOf(IMethodSymbol method) => (method.ContainingType.Name, method.Name) switch
    {
        _ when !method.ContainingType.IsInSystem() => Result.Unknown,
        (var type, "ToArray" or "ToList" or "ToHashSet" or "ToDictionary" or "Clone" or "GetRange" or "ConvertAll")
            when type == "Enumerable" || method.ContainingType.IsCollection() => Result.Copy,
        (_, "AsSpan" or "op_Implicit") when method.ReturnType.IsView() => Result.View,
        (_, "AsMemory" or "Slice" or "get_Span") when method.ReturnType.IsView() => Result.Same,
        ("Lazy" or "ThreadLocal" or "AsyncLocal", "get_Value")
            or ("Enumerable", "First" or "Last" or "Single" or "ElementAt")
            or ("Stack" or "Queue", "Peek")
            or ("CollectionExtensions" or "ConcurrentDictionary", "GetValueOrDefault" or "GetOrAdd") => Result.Element,
        ("BitArray" or "StringBuilder", _) when method.ReturnType.Is(method.ContainingType) => Result.Same,
        _ => Result.Unknown,
    };

    /// <summary>
    /// Whether the member may compare, print or enumerate the values that it is given, and their elements.
    /// </summary>
    public static bool TouchesElements(IMethodSymbol method) =>
        !(Movers.Contains(method.Name) && method.ContainingType.Name is not ("String" or "StringBuilder"))
        && !(method.Name is "get_Item" or "set_Item" or "Add" or ".ctor"
            && (method.ContainingType.CountProperty() is not null
                || method.ContainingType.Name is "IReadOnlyList" or "IList"));

    /// <summary>Whether the member only writes a log, which no gate depends on.</summary>
    public static bool IsLogging(ISymbol member) =>
        member.ContainingType?.Name is "Console" or "Debug" or "Trace" or "Log" or "LoggerExtensions"
            or "ITestOutputHelper"
        || member.ContainingType?.Name.EndsWith("Logger", StringComparison.Ordinal) == true
        || member.ContainingType.DerivesFrom("TextWriter")
        || (member is IMethodSymbol { ReturnsVoid: true, Name: var name }
            && name.StartsWith("Log", StringComparison.Ordinal) && !name.Skip(3).Take(1).Any(char.IsLower));

    private static bool HoldsElements(ITypeSymbol type) => type.IsCollection() || type.IsCollectionInterface()
        || type.Name is "MemoryExtensions" or "CollectionExtensions" or "StringBuilder";
}
