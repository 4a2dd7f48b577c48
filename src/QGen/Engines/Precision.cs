using System.Diagnostics.CodeAnalysis;

namespace QGen;

/// <summary>The width of a dense state's amplitudes.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members are the usual names of the two precisions.")]
public enum Precision
{
    /// <summary>Sixteen bytes an amplitude.</summary>
    Double,

    /// <summary>Eight bytes an amplitude: half the memory and about twice the speed, with about six good digits.</summary>
    Single,
}
