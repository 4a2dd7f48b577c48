using System.Text;
using QGen.Circuits;

namespace QGen.Stim.Tests;

public class ReadingTests
{
    [Theory]
    [InlineData("X 0\nM 0 !0 1 !1", "1001")]
    [InlineData("RX 0\nS 0\nMY 0\nS 0\nMX 0\nMRX 0\nMX 0", "0110")]
    [InlineData("H 0\nCX 0 1\nMXX 0 1\nMYY 0 1\nMZZ !0 1\nMPP X0*Z0*X1*Z1", "0110")]
    [InlineData("MPAD 1 0\nMPP X0*!X0\nMPAD(1) 0", "1011")]
    [InlineData("RX 0\nSPP Z0\nMY 0\nSPP_DAG !Z0\nMX 0", "01")]
    [InlineData("M !0\nCX rec[-1] 1\nXCZ 2 rec[-1]\nCY sweep[0] 3\nM 1 2 3", "1110")]
    [InlineData("repeat 3 {x 0\n REPEAT 2 {\n m 0 # c\n}\n} MR(1) 0\nM 0", "11001100")]
    [InlineData("E(1) X0\nELSE_CORRELATED_ERROR(1) X1\nHERALDED_PAULI_CHANNEL_1(1,0,0,0) 1\nM 0 1", "110")]
    [InlineData(
        "E(0) X0\nREPEAT 2 {\nM 1\nELSE_CORRELATED_ERROR(1) X1\n}\nE(0)\nH 2\nELSE_CORRELATED_ERROR(1) X0\nM 0 1",
        "0111")]
    public void ResultsHaveTheirSignsOnEveryEngine(string text, string results)
    {
        foreach (var engine in new[] { Engine.Dense, Engine.Stabilizer })
        {
            var counts = new Simulator(1) { Engine = engine }.Sample(20, StimFormat.Parse(text));
            Assert.Equal(results, string.Concat(Assert.Single(counts.Keys).Reverse()));
        }
    }

    [Fact]
    public void CoordinatesAreShifted() => Assert.Equal(
        [new DetectorInstruction([0], [1.5, 1]), new DetectorInstruction([1], [1.5, 3])],
        StimFormat.Parse("REPEAT 2 {\nM 0\nDETECTOR(1.5, 1) rec[-1]\nSHIFT_COORDS(0, 2, 7)\n}")
            .Instructions.OfType<DetectorInstruction>());

    [Theory]
    [InlineData("H 0\nT 0", 2, 1, "'T' is no instruction")]
    [InlineData("# c\r\n\r\n  CX 0 1 2", 3, 11, "pairs")]
    [InlineData("# c\rCX 3 3", 2, 6, "twice")]
    [InlineData("M 0\nDETECTOR rec[-2]", 2, 10, "no such record")]
    [InlineData("M 0\nDETECTOR rec[-0]", 2, 10, "no such record")]
    [InlineData("REPEAT 2 {\nDETECTOR rec[-1]\nM 0\n}", 2, 10, "no such record")]
    [InlineData("M 0\nCX 1 rec[-1]", 2, 6, "only as the Z control")]
    [InlineData("M 0\nDETECTOR 0", 2, 10, "only records")]
    [InlineData("X_ERROR(1.5) 0", 1, 1, "from 0 to 1")]
    [InlineData("X_ERROR(0,1) 0", 1, 1, "takes 1 number")]
    [InlineData("X_ERROR 0", 1, 1, "takes 1 number")]
    [InlineData("X_ERROR(1e999) 0", 1, 9, "no finite number")]
    [InlineData("X_ERROR(nan) 0", 1, 9, "Expected a number")]
    [InlineData("PAULI_CHANNEL_1(0.5, 0.5, 0.5) 0", 1, 1, "add up to 1.5")]
    [InlineData("OBSERVABLE_INCLUDE(0.5)", 1, 1, "whole number")]
    [InlineData("H !0", 1, 3, "no '!'")]
    [InlineData("H 0;", 1, 4, "found ';'")]
    [InlineData("H\u00A00", 1, 2, "U+00A0")]
    [InlineData("MPP X0*", 1, 8, "Expected a target")]
    [InlineData("MPP *X0", 1, 5, "Expected a target")]
    [InlineData("H 0\nMPP X0*Z0", 2, 1, "Hermitian")]
    [InlineData("MPAD 2", 1, 6, "0 and 1")]
    [InlineData("H[open 0\nH 1", 1, 9, "end the tag")]
    [InlineData("H 0\n}", 2, 1, "closes no")]
    [InlineData("H 0\n REPEAT 2 {\nH 0", 2, 2, "no closing")]
    [InlineData("REPEAT 0 {\n}", 1, 1, "at least once")]
    [InlineData("H 99999999999999999999999", 1, 3, "limit of 1,048,574 qubits")]
    [InlineData("H 0\nREPEAT 1000000000000 {\nM 0\n}", 2, 1, "limit of 1,048,576 measurement results")]
    [InlineData("REPEAT 99999999999999999999999 {\n}", 1, 1, "limit of 16,777,216 operations")]
    [InlineData("REPEAT 9999 {\nREPEAT 9999 {\nH 0\n}\n}", 1, 1, "limit of 16,777,216 operations")]
    [InlineData("REPEAT 9000000 {\nDETECTOR\n}", 1, 1, "limit of 4,194,304")]
    [InlineData("SHIFT_COORDS(1e308)\nDETECTOR(1e308)", 2, 1, "no finite number")]
    public void AFaultIsRefusedWithItsPlace(string text, int line, int column, string cause)
    {
        var fault = Assert.Throws<StimException>(() => StimFormat.Parse(text, "a.stim"));
        Assert.Contains(cause, fault.Cause, StringComparison.Ordinal);
        Assert.Equal(("a.stim", line, column), (fault.FileName, fault.Line, fault.Column));
    }

    [Fact]
    public void DeepNestingMeetsItsLimit() => Assert.Equal(
        101, Assert.Throws<StimException>(() =>
            StimFormat.Parse(string.Concat(Enumerable.Repeat("REPEAT 1 {\n", 9999)))).Line);

    [Fact]
    public void ALongLoopWithoutResultsStaysALoop() => Assert.Equal(
        5_000_000,
        Assert.IsType<RepeatInstruction>(StimFormat.Parse("REPEAT 5000000 {\nH 0\n}").Instructions.Single()).Count);

    [Fact]
    public void AByteOrderMarkNamesTheEncoding()
    {
        const string Text = "H[é] 0\r\nM 0";
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
        {
            using var stream = new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]);
            Assert.Equal(StimFormat.Parse(Text).Instructions, StimFormat.Read(stream).Instructions);
        }
    }

    [Fact]
    public void DamagedTextIsReadOrRefusedAndNothingElse()
    {
        const string Signs = " \t\n\r(){}[]!*,-.#\\0123456789eXYZ\0é";
        var (read, refused) = (0, 0);
        foreach (var seed in Enumerable.Range(0, Sweep.IsOn ? 40_000 : 2000))
        {
            var (random, text) = (new Random(seed), new RandomText(seed).Next(isNoisy: true));
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var (at, from) = (random.Next(text.Length - 12), random.Next(text.Length - 12));
                text = text.Remove(at, random.Next(3)).Insert(
                    at, random.Next(3) == 0
                        ? text.Substring(from, random.Next(12))
                        : $"{Signs[random.Next(Signs.Length)]}");
            }

            try
            {
                var circuit = StimFormat.Parse(text);
                var (sampler, hasLooseElse) =
                    (new DetectorSampler(circuit), circuit.Variables.Any(each => each.Name == "erred"));
                sampler.Write(Stream.Null, 1);
                var exported = hasLooseElse ? sampler : new DetectorSampler(StimFormat.Parse(circuit.ToStim()));
                Assert.Equal((sampler.DetectorCount, sampler.ObservableCount),
                    (exported.DetectorCount, exported.ObservableCount));
                read++;
            }
            catch (StimException fault) when (fault.Line <= 1 + text.Count(each => each is '\n' or '\r'))
            {
                Assert.Throws<StimException>(() => StimFormat.Parse(text));
                refused++;
            }
        }

        Assert.InRange(read, refused / 50, refused);
    }
}
