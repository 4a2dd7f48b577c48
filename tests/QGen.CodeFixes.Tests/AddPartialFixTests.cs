namespace QGen.CodeFixes.Tests;

public class AddPartialFixTests
{
    [Fact]
    public Task MakesEveryContainerPartial() => VerifyFix<AddPartialFix>.Turns(
        """
        public static class {|QG3001:Outer|}
        {
            // Holds a gate.
            record struct {|QG3001:Inner|}
            {
                [Operation] void Flip(Qubit q) => X(q);
            }
        }
        """,
        """
        public static partial class Outer
        {
            // Holds a gate.
            partial record struct Inner
            {
                [Operation] void Flip(Qubit q) => X(q);
            }
        }
        """);
}
