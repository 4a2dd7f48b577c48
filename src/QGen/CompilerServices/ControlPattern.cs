using System.ComponentModel;
using System.Numerics;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>The controls of a block on bits or on an integer, with their values. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ControlPattern
{
    private readonly bool[] bits;

    /// <summary>Asks each control for its value in <paramref name="bits"/>.</summary>
    public ControlPattern(IReadOnlyList<bool> bits, Register controls)
    {
        ArgumentNullException.ThrowIfNull(bits);
        this.bits = bits.Count == controls.Length
            ? [.. bits]
            : throw new ArgumentException(
                FormattableString.Invariant($"The pattern has {bits.Count} bits for {controls.Length} controls."), nameof(bits));
        Controls = controls;
    }

    /// <summary>Asks the controls to hold <paramref name="value"/>.</summary>
    public ControlPattern(BigInteger value, Register controls)
    {
        bits = BitPattern.BitsOf(value, controls.Length);
        Controls = controls;
    }

    /// <summary>The controls, which are all 1 between two flips where they match the pattern.</summary>
    public Register Controls { get; }

    /// <summary>Flips the controls that must be 0, free of the enclosing controls and of a variant's <paramref name="outer"/> ones.</summary>
    public void FlipZeros(Register outer = default)
    {
        using var scope = ControlScope.Suspend(outer);
        for (var i = 0; i < bits.Length; i++)
        {
            if (!bits[i])
            {
                Gates.X(Controls[i]);
            }
        }
    }
}
