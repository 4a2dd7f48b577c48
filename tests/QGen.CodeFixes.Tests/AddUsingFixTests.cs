using Microsoft.CodeAnalysis;

namespace QGen.CodeFixes.Tests;

public class AddUsingFixTests
{
    [Fact]
    public Task AddsUsingAndRemovesTheDisposals() => VerifyFix<AddUsingFix>.Turns(
        """
        class Sample
        {
            void Work(bool flag)
            {
                // Scratch space.
                var {|QG2001:work|} = Register.Allocate(2);
                Qubit {|QG2001:a|} = Qubit.Allocate(), low = work[0], {|QG2001:b|} = Qubit.Allocate();
                if (flag) return;
                work.Dispose(); // Done.
                a.Dispose();
            }
        }
        """,
        """
        class Sample
        {
            void Work(bool flag)
            {
                // Scratch space.
                using var work = Register.Allocate(2);
                using Qubit a = Qubit.Allocate();
                Qubit low = work[0];
                using Qubit b = Qubit.Allocate();
                if (flag) return;
                // Done.
            }
        }
        """);

    [Fact]
    public Task WorksInTopLevelStatements() => VerifyFix<AddUsingFix>.Turns(
        """
        var {|QG2001:q|} = Qubit.Allocate();
        M(q);
        """,
        """
        using var q = Qubit.Allocate();
        M(q);
        """,
        kind: OutputKind.ConsoleApplication);

    [Fact]
    public Task LeavesQubitsThatAUsingCouldNotHold() => VerifyFix<AddUsingFix>.OffersNothing(
        """
        class Sample
        {
            void Unnamed() => Z({|QG2001:Qubit.Allocate()|});
            void Reassigned(Qubit q) { var {|QG2001:a|} = Qubit.Allocate(); Z(a); a = q; }
            Register Returned() { var {|QG2001:r|} = Register.Allocate(2); return r.Reversed(); }
        }
        """);
}
