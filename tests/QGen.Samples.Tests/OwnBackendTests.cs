namespace QGen.Samples.Tests;

public class OwnBackendTests
{
    // An X with k controls is 2k - 3 Toffoli gates: 36 for k from 2 to 7, beside a CNOT and an X. The pass leaves one
    // ladder of 5 up and 5 down, and the 8 flips. Each 1 in the value takes one more gate.
    [Theory]
    [InlineData("0", "1", 0)]
    [InlineData("127", "128", 7)]
    [InlineData("255", "0", 8)]
    public void ThePassSavesGatesAndKeepsTheSum(string value, string sum, int ones) => Assert.Equal(
        [
            FormattableString.Invariant($"decomposed: {value} + 1 = {sum} in {38 + ones} gates"),
            FormattableString.Invariant($"shortened: {value} + 1 = {sum} in {18 + ones} gates"),
        ],
        SampleProcess.Succeed("OwnBackend", "--value", value).Lines[1..]);
}
