using System.ComponentModel;

namespace QGen.CompilerServices;

/// <summary>What C# that stays as it was written may do. For generated code only.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ForeignEffects
{
    /// <summary>It only computes.</summary>
    None = 0,

    /// <summary>It applies gates, or assigns lifted variables.</summary>
    Acts = 1,

    /// <summary>It may keep an array that it is given.</summary>
    Keeps = 2,

    /// <summary>It changes a plain local of this operation, at a place that outcomes may steer.</summary>
    Changes = 4,

    /// <summary>It changes state that outlives this operation.</summary>
    Stores = 8,

    /// <summary>It runs code that cannot be seen.</summary>
    Unseen = 16,

    /// <summary>It runs an operation or a getter that cannot be seen, which should change no state.</summary>
    UnseenOperation = 32,
}
