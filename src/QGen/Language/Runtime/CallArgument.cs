using System.ComponentModel;

namespace QGen.CompilerServices;

/// <summary>A named argument of an operation call, for circuits and resource counts. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct CallArgument
{
    /// <summary>Pairs a parameter's name with its value.</summary>
    public CallArgument(string name, object? value)
    {
        Name = name;
        Value = value;
    }

    internal string Name { get; }

    internal object? Value { get; }
}
