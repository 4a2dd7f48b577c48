using System.Globalization;
using static QGen.Gates;

namespace QGen.Tests.Language;

public class InspectTests
{
    [Fact]
    public void ADumpListsTheAmplitudesInAnyCulture() => new Simulator().Run(() =>
    {
        var text = new StringWriter();
        using var qs = Register.Allocate(3);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        Within(() => { H(qs[0]); SAdjoint(qs[0]); CNOT(qs[0], qs[1]); }, apply: () => Inspect.Dump(text));
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        Assert.Equal("|000>   0.707107+0.000000i   50.0000%\n|011>   0.000000-0.707107i   50.0000%\n", text.ToString());
    });

    [Fact]
    public void ALongDumpSaysWhatItLeftOut() => new Simulator().Run(() =>
    {
        var text = new StringWriter();
        using var qs = Register.Allocate(9);
        Within(() => ApplyToEach(H, qs), apply: () => Inspect.Dump(text));

        Assert.EndsWith("and 256 more, none larger\n", text.ToString(), StringComparison.Ordinal);
    });

    [Fact]
    public void ARegisterHasAmplitudesUntilItIsEntangled() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(3);
        Ry(1, qs[0]);
        H(qs[2]);
        MatrixAssert.Equal([Math.Cos(0.5), 0, Math.Sin(0.5), 0], Inspect.Amplitudes([qs[1], qs[0]]));
        CZ(qs[0], qs[2]);

        Assert.Contains("is entangled", Assert.Throws<QuantumException>(() => Inspect.Amplitudes(qs[..2])).Message);
        Assert.Equal([Math.Pow(Math.Cos(0.5), 2), Math.Pow(Math.Sin(0.5), 2)], Inspect.Probabilities(qs[0]), (a, b) => Math.Abs(a - b) < 1e-12);
        ResetAll(qs);
    });

    [Fact]
    public void AWrongProbabilityIsReportedWithTheTrueOne() => new Simulator().Run(() =>
    {
        using var q = Qubit.Allocate();
        H(q);
        Inspect.AssertProbability(q, Result.One, 0.5);

        Assert.Contains("is 0.5, not 0.4", Assert.Throws<QuantumException>(() => Inspect.AssertProbability(q, Result.One, 0.4)).Message);
        Reset(q);
    });

    [Fact]
    public void AnAssertionKeepsItsPlaceAndItsControls() => new Simulator().Run(() =>
    {
        using var qs = Register.Allocate(2);
        H(qs[0]);
        Controlled(qs[0], () => Adjoint(() =>
        {
            Inspect.AssertProbability(qs[1], Result.One, 1);
            X(qs[1]);
        }));

        Assert.Throws<QuantumException>(() => Controlled(qs[0], () => Inspect.AssertProbability(qs[1], Result.One, 0.5)));
        ResetAll(qs);
    });

    [Fact]
    public void EqualityOfOperationsSeesAGlobalPhase()
    {
        Inspect.AssertEqual(1, qs => X(qs[0]), qs => Within(() => H(qs[0]), apply: () => Z(qs[0])));

        Assert.Contains("only by a global phase of -0.5", Assert.Throws<QuantumException>(() => Inspect.AssertEqual(1, qs => R1(1, qs[0]), qs => Rz(1, qs[0]))).Message);
        Assert.DoesNotContain("global phase", Assert.Throws<QuantumException>(() => Inspect.AssertEqual(1, qs => X(qs[0]), qs => H(qs[0]))).Message);
    }
}
