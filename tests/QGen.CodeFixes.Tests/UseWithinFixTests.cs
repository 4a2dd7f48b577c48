namespace QGen.CodeFixes.Tests;

public class UseWithinFixTests
{
    [Fact]
    public Task WrapsComputeAndUse() => VerifyFix<UseWithinFix>.Turns(
        """
        partial class Sample
        {
            [Operation]
            static void MarkBoth(Qubit x, Qubit y)
            {
                using var {|QG2008:both|} = Qubit.Allocate();
                CCNOT(x, y, both);
                Z(both);
                H(x);
            }

            [Operation]
            static void MarkAllOnes(Register qs)
            {
                using var {|QG2008:flag|} = Qubit.Allocate();
                X(flag);
                H(flag); // The minus state.
                Controlled(qs, () => X(flag));
            }
        }
        """,
        """
        partial class Sample
        {
            [Operation]
            static void MarkBoth(Qubit x, Qubit y)
            {
                using var both = Qubit.Allocate();
                Within(() => CCNOT(x, y, both), apply: () => Z(both));
                H(x);
            }

            [Operation]
            static void MarkAllOnes(Register qs)
            {
                using var flag = Qubit.Allocate();
                Within(() =>
                {
                    X(flag);
                    H(flag); // The minus state.
                }, apply: () => Controlled(qs, () => X(flag)));
            }
        }
        """);

    [Fact]
    public Task WorksInTopLevelStatements() => VerifyFix<UseWithinFix>.Turns(
        "using var {|QG2008:a|} = Qubit.Allocate();\nX(a);\nZ(a);\n",
        "using var a = Qubit.Allocate();\nWithin(() => X(a), apply: () => Z(a));\n",
        kind: Microsoft.CodeAnalysis.OutputKind.ConsoleApplication);

    [Fact]
    public Task LeavesCodeThatWithinWouldBreak() => VerifyFix<UseWithinFix>.OffersNothing(
        """
        class Sample
        {
            void NoUse(Qubit q) { using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); }
            void Measures(Qubit q) { using var {|QG2008:a|} = Qubit.Allocate(); M(a); X(a); CZ(a, q); }
            void OtherWorkBetween(Qubit q, Qubit t) { using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); S(t); X(a); CZ(a, t); }
            void Jumps(Qubit q, bool flag) { using var {|QG2008:a|} = Qubit.Allocate(); X(a); if (flag) return; CZ(a, q); }
            Result Declares(Qubit q, Qubit t) { using var {|QG2008:a|} = Qubit.Allocate(); X(a); var seen = M(t); CZ(a, q); return seen; }
            void ControlChanges(Qubit q, Qubit t) { using var {|QG2008:a|} = Qubit.Allocate(); CNOT(q, a); CNOT(a, q); }
            void AlreadyWithin(Qubit q, Qubit t) { using var {|QG2008:a|} = Qubit.Allocate(); Within(() => CNOT(q, a), () => X(q)); CZ(a, t); }
        }
        """);
}
