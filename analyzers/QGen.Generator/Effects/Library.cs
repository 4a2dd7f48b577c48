using Microsoft.CodeAnalysis;
using QGen.Analysis;

namespace QGen.Generator.Effects;

/// <summary>The members without source that are known to be harmless. Any other may do anything, which costs memory and never truth.</summary>
internal static class Library
{
    private static readonly HashSet<string> Calculators =
    [
        "Math", "MathF", "BitOperations", "BitConverter", "Convert", "Enum", "Enumerable", "Nullable", "ValueTuple", "Tuple", "KeyValuePair",
        "FormattableString", "CultureInfo", "ImmutableArray", "Object",
    ];

    private static readonly HashSet<string> Readers =
    [
        ".ctor", "AsSpan", "Contains", "ContainsKey", "ConvertAll", "Count", "Empty", "Exists", "Find", "FindIndex", "GetLength", "GetRange",
        "GetValueOrDefault", "IndexOf", "LastIndexOf", "Peek", "SequenceEqual", "Slice", "ToArray", "TrueForAll", "TryGetValue", "op_Implicit",
    ];

    /// <summary>
    /// What the member does apart from calling back. <see cref="Effect.Stores"/> means a write to its receiver or its arguments.
    /// </summary>
    public static Effect EffectOf(IMethodSymbol method)
    {
        var (type, name) = (method.ContainingType, method.Name);
        if (type.IsInQGen())
        {
            return type.Name is "Qubit" or "Register" or "Result" || (type.IsException() && name == ".ctor") ? Effect.None : Effect.Anything;
        }

        if (!type.IsInSystem())
        {
            return Effect.Anything;
        }

        if (type.IsException())
        {
            return name.StartsWith("Throw", StringComparison.Ordinal) ? Effect.Throws : name == ".ctor" ? Effect.None : Effect.Anything;
        }

        if (type.IsImmutable() || type.IsGenericMath() || Calculators.Contains(type.Name))
        {
            return name == "Shuffle" ? Effect.Anything
                : name == "CopyTo" || method.Parameters.Any(parameter => parameter.Type.Name == "Span") ? Effect.Stores
                : Effect.None;
        }

        if (type.IsCollection() || type.Name is "MemoryExtensions" or "CollectionExtensions")
        {
            return method.MethodKind == MethodKind.PropertyGet || Readers.Contains(name) ? Effect.None : Effect.Stores;
        }

        return (type.Name, name) switch
        {
            ("Debug", "Assert") => Effect.None,
            ("Console" or "Debug" or "Trace", "Write" or "WriteLine") => Effect.Once,
            _ => Effect.Anything,
        };
    }

    /// <summary>Whether the member only looks at a reference, whatever it refers to.</summary>
    public static bool NeverCallsBack(IMethodSymbol method) =>
        method.Name is "ThrowIfNull" or "get_Count" or "get_Length" or "get_HasValue" or "get_Value" or "get_Key"
        || (method.Name is "get_Item" or "set_Item" && method.ContainingType.CountProperty() is not null);
}
