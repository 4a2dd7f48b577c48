namespace QGen.CodeFixes.Tests;

public class NarrowFunctorsFixTests
{
    [Fact]
    public Task KeepsWhatTheBodyAllows() => VerifyFix<NarrowFunctorsFix>.Turns(
        """
        partial class Sample
        {
            [Operation(Functors.Adjoint)] static void OnlyAdjoint(Qubit q) => S(q);
            [Operation(Functors.Controlled)] static void OnlyControlled(Qubit q) => S(q);
            [Operation(CountOnce = true)] static void One(Qubit q) => {|QG1002:OnlyAdjoint(q)|};
            [Operation] static void Two(Qubit q) { {|QG1002:OnlyAdjoint(q)|}; {|QG1002:OnlyControlled(q)|}; }
            [Operation(Functors.All, SelfAdjoint = true)] static void Measures(Qubit q) { {|QG1001:M(q)|}; Rx({|QG1004:Random.Shared.Next()|}, q); }
            [Operation] static void Counts(ref int {|QG1005:count|}) => count++;
            [{|QG3002:Operation(Functors.Adjoint)|}] static Result Look(Qubit q) => M(q);
        }
        """,
        """
        partial class Sample
        {
            [Operation(Functors.Adjoint)] static void OnlyAdjoint(Qubit q) => S(q);
            [Operation(Functors.Controlled)] static void OnlyControlled(Qubit q) => S(q);
            [Operation(Functors.Adjoint, CountOnce = true)] static void One(Qubit q) => OnlyAdjoint(q);
            [Operation(Functors.None)] static void Two(Qubit q) { OnlyAdjoint(q); OnlyControlled(q); }
            [Operation(Functors.None)] static void Measures(Qubit q) { M(q); Rx(Random.Shared.Next(), q); }
            [Operation(Functors.None)] static void Counts(ref int count) => count++;
            [Operation] static Result Look(Qubit q) => M(q);
        }
        """);

    [Fact]
    public Task LeavesWhatABlockForbids() => VerifyFix<NarrowFunctorsFix>.OffersNothing(
        """
        partial class Sample
        {
            [Operation] static void Undo(Qubit q) => Adjoint(() => {|QG1001:M(q)|});
        }
        """);
}
