namespace QGen.CodeFixes.Tests;

public class InsertResetFixTests
{
    [Fact]
    public Task ResetsJustBeforeTheRelease() => VerifyFix<InsertResetFix>.Turns(
        """
        class Sample
        {
            void AtTheEnd()
            {
                using var {|QG2008:a|} = Qubit.Allocate();
                X(a); // Flipped.
            }

            Result AfterTheValue(Qubit q)
            {
                using var {|QG2008:r|} = Register.Allocate(2);
                H(r[0]);
                CNOT(r[0], r[1]);

                // Only one is measured.
                return M(r[0]);
            }

            void BeforeDispose()
            {
                var {|QG2008:a|} = Qubit.Allocate();
                H(a);
                a.Dispose();
            }

            void WithoutBraces(bool flag)
            {
                using var {|QG2008:a|} = Qubit.Allocate();
                X(a);
                if (flag)
                    return;
                X(a);
            }
        }
        """,
        """
        class Sample
        {
            void AtTheEnd()
            {
                using var a = Qubit.Allocate();
                X(a); // Flipped.
                Reset(a);
            }

            Result AfterTheValue(Qubit q)
            {
                using var r = Register.Allocate(2);
                H(r[0]);
                CNOT(r[0], r[1]);

                // Only one is measured.
                var result = M(r[0]);
                ResetAll(r);
                return result;
            }

            void BeforeDispose()
            {
                var a = Qubit.Allocate();
                H(a);
                Reset(a);
                a.Dispose();
            }

            void WithoutBraces(bool flag)
            {
                using var a = Qubit.Allocate();
                X(a);
                if (flag)
                {
                    Reset(a);
                    return;
                }
                X(a);
            }
        }
        """);

    [Fact]
    public Task ResetsSeveralAtOneReturnAndQualifiesTheGate() => VerifyFix<InsertResetFix>.Turns(
        """
        class Sample
        {
            int[] Work(QGen.Qubit q)
            {
                using var {|QG2008:a|} = QGen.Qubit.Allocate();
                using var {|QG2008:b|} = QGen.Qubit.Allocate();
                QGen.Gates.X(a);
                QGen.Gates.X(b);
                return [QGen.Gates.M(q).GetHashCode()];
            }
        }
        """,
        """
        class Sample
        {
            int[] Work(QGen.Qubit q)
            {
                using var a = QGen.Qubit.Allocate();
                using var b = QGen.Qubit.Allocate();
                QGen.Gates.X(a);
                QGen.Gates.X(b);
                int[] result = [QGen.Gates.M(q).GetHashCode()];
                QGen.Gates.Reset(a);
                QGen.Gates.Reset(b);
                return result;
            }
        }
        """,
        usings: "");

    [Fact]
    public Task WorksInTopLevelStatements() => VerifyFix<InsertResetFix>.Turns(
        "using var {|QG2008:q|} = Qubit.Allocate();\nH(q);\n",
        "using var q = Qubit.Allocate();\nH(q);\nReset(q);\n",
        kind: Microsoft.CodeAnalysis.OutputKind.ConsoleApplication);

    [Fact]
    public Task LeavesReversibleCodeAndBorrowedQubits() => VerifyFix<InsertResetFix>.OffersNothing(
        """
        partial class Sample
        {
            [Operation] void Reversible() { using var {|QG2008:a|} = Qubit.Allocate(); X(a); }
            void InBlock() => Adjoint(() => { using var {|QG2008:a|} = Qubit.Allocate(); X(a); });
            void Borrowed() { using var {|QG2008:a|} = Qubit.Borrow(); X(a); }
        }
        """);
}
