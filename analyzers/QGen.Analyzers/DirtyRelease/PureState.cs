using System.Numerics;
using QGen.Analyzers.Steps;

namespace QGen.Analyzers.DirtyRelease;

/// <summary>The amplitudes of a qubit that is entangled with nothing.</summary>
internal sealed record PureState(Complex Zero, Complex One)
{
    private const double Rounding = 1e-20;

    // Chances multiply along a chain of controls, and the product has to stay well above a simulator's noise.
    private const double ClearChance = 1e-3;

    /// <summary>The bit that the qubit holds, unless it is in superposition.</summary>
    public Polynomial? Bit =>
        Chance(One) < Rounding ? Polynomial.Zero : Chance(Zero) < Rounding ? Polynomial.One : null;

    public bool CanBeOne => Chance(One) > ClearChance;

    public bool CanBeEither => CanBeOne && Chance(Zero) > ClearChance;

    public static PureState? Of(Polynomial? bit) => bit switch
    {
        { IsZero: true } => new(1, 0),
        { IsOne: true } => new(0, 1),
        _ => null,
    };

    public PureState After(GateMatrix gate) => new((gate.A * Zero) + (gate.B * One), (gate.C * Zero) + (gate.D * One));

    /// <summary>Whether the gate only kicks a phase back to its controls.</summary>
    public bool IsUnchangedBy(GateMatrix gate)
    {
        var after = After(gate);
        return Chance((Zero * after.One) - (One * after.Zero)) < Rounding;
    }

    private static double Chance(Complex amplitude) => amplitude.Magnitude * amplitude.Magnitude;
}
