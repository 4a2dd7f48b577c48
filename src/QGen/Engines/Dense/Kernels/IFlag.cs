namespace QGen.Engines.Dense;

/// <summary>A Boolean as a type argument, so that a kernel is compiled once for each value.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
