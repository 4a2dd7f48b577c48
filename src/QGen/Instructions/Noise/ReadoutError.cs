namespace QGen.Circuits;

/// <summary>How often a measurement reports the wrong outcome. The qubit is left as the true outcome has it.</summary>
public readonly record struct ReadoutError
{
    /// <summary>Describes an error that is as likely for either outcome.</summary>
    public ReadoutError(double probability)
        : this(Chance.Checked(probability), probability)
    {
    }

    /// <summary>Describes an error that depends on the true outcome.</summary>
    public ReadoutError(double zeroToOne, double oneToZero) =>
        (ZeroToOne, OneToZero) = (Chance.Checked(zeroToOne), Chance.Checked(oneToZero));

    /// <summary>The probability that Zero is reported as One.</summary>
    public double ZeroToOne { get; }

    /// <summary>The probability that One is reported as Zero.</summary>
    public double OneToZero { get; }

    /// <summary>Gives both probabilities.</summary>
    public override string ToString() => FormattableString.Invariant($"ReadoutError({ZeroToOne}, {OneToZero})");
}
