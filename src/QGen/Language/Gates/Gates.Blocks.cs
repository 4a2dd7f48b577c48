using System.Numerics;
using QGen.CompilerServices;
using QGen.Runtime;

namespace QGen;

/// <summary>The gates, measurements and blocks of the language. Import them with <c>using static QGen.Gates;</c>.</summary>
/// <remarks>Every member needs a run, and throws a <see cref="QuantumException"/> when a qubit is misused.</remarks>
public static partial class Gates
{
    /// <summary>Applies the inverse of <paramref name="body"/>, which runs once, forwards, while its gates are recorded.</summary>
    public static void Adjoint(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        var run = QuantumRun.Require(nameof(Adjoint));
        using var tape = run.RentTape();
        run.Record(tape, body);
        tape.PlayInverse(..);
    }

    /// <summary>Applies <paramref name="body"/> where all <paramref name="controls"/> are 1.</summary>
    public static void Controlled(Register controls, Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        using var scope = ControlScope.Add(controls);
        var run = QuantumRun.Require(nameof(Controlled));
        run.ControlledBlockDepth++;
        try
        {
            body();
        }
        finally
        {
            run.ControlledBlockDepth--;
        }
    }

    /// <summary>Applies <paramref name="body"/> where each control has its value in <paramref name="bits"/>.</summary>
    public static void ControlledOnBits(IReadOnlyList<bool> bits, Register controls, Action body)
    {
        ArgumentNullException.ThrowIfNull(bits);
        ArgumentNullException.ThrowIfNull(body);
        if (bits.Count != controls.Length)
        {
            throw new ArgumentException(FormattableString.Invariant($"The pattern has {bits.Count} bits for {controls.Length} controls."), nameof(bits));
        }

        Within(FlipZeros, apply: () => Controlled(controls, body));

        void FlipZeros()
        {
            for (var i = 0; i < controls.Length; i++)
            {
                if (!bits[i])
                {
                    X(controls[i]);
                }
            }
        }
    }

    /// <summary>Applies <paramref name="body"/> where <paramref name="controls"/> hold <paramref name="value"/>.</summary>
    public static void ControlledOnInteger(BigInteger value, Register controls, Action body) =>
        ControlledOnBits(BitPattern.BitsOf(value, controls.Length), controls, body);

    /// <summary>Applies <paramref name="compute"/>, then <paramref name="apply"/>, then the inverse of <paramref name="compute"/>.</summary>
    /// <remarks>
    /// Each delegate runs once. Under control only <paramref name="apply"/> is controlled, and an adjoint inverts only it.
    /// If <paramref name="apply"/> throws, <paramref name="compute"/> is still undone.
    /// </remarks>
    public static void Within(Action compute, Action apply)
    {
        ArgumentNullException.ThrowIfNull(compute);
        ArgumentNullException.ThrowIfNull(apply);
        var run = QuantumRun.Require(nameof(Within));
        using var tape = run.RentTape();
        using (ControlScope.Suspend())
        {
            run.Record(tape, compute);
        }

        try
        {
            tape.Play();
            apply();
        }
        finally
        {
            tape.Undo();
        }
    }
}
