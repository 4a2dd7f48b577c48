using static QGen.Gates;

namespace QGen.Generator.Tests.Bodies;

/// <summary>Bodies whose calls must see the values of their own moment.</summary>
internal static partial class StatefulBodies
{
    [ThreadStatic]
    private static double shared;

    [Operation]
    public static void MutatedArrayListAndSpan(Register qs)
    {
        double[] array = [0.1, 0.2];
        List<double> list = [0.3];
        Span<double> span = stackalloc double[] { 0.4, 0.5 };
        for (var i = 0; i < 2; i++)
        {
            Turn(array, qs[0]);
            TurnList(list, qs[1]);
            Turn(span, qs[0]);
            array[i] += 1;
            list.Add(i + 0.7);
            span.Reverse();
        }
    }

    [Operation]
    public static void MutationThroughAnAlias(Register qs)
    {
        double[] angles = [0.1];
        for (var i = 0; i < 2; i++)
        {
            var alias = angles;
            Turn(angles, qs[0]);
            alias[0] += 1;
        }
    }

    [Operation]
    public static void MutationThroughAReference(Register qs)
    {
        var angle = 0.2;
        ref var same = ref angle;
        Rx(angle, qs[0]);
        same = 1.3;
        Ry(angle, qs[0]);
    }

    [Operation]
    public static void CalleeThatWritesToItsArgument(Register qs)
    {
        double[] angles = [0.1];
        TurnAndDouble(angles, qs[0]);
        TurnAndDouble(angles, qs[0]);
    }

    [Operation]
    public static void StaticStateThatACalleeReads(Register qs)
    {
        for (var i = 1; i < 3; i++)
        {
            shared = i;
            TurnByShared(qs[0]);
        }
    }

    [Operation]
    public static void MutatedStruct(Register qs)
    {
        var ratchet = new Ratchet();
        foreach (var q in qs)
        {
            Ry(ratchet.Next(), q);
            ratchet.Turn(qs[0]);
        }
    }

    [Operation]
    public static void DelegateThatCapturesAMutatedLocal(Register qs)
    {
        var angle = 0.3;
        Unitary turn = targets => { Rx(angle, targets[0]); T(targets[0]); };
        Repeat(turn, qs);
        angle = 1.1;
        Repeat(turn, qs);
    }

    [Operation]
    public static void UnitaryWithState(Register qs)
    {
        var calls = 0;
        Repeat(targets => { Rx(++calls, targets[0]); T(targets[0]); }, qs);
    }

    [Operation]
    public static void ApplyThatChangesWhatWithinRead(Register qs)
    {
        var angle = 0.4;
        Within(() => Ry(angle, qs[0]), apply: () => { T(qs[0]); angle = 2; });
        Rx(angle, qs[0]);
    }

    [Operation]
    public static void ApplyThatChangesPartOfATuple(Register qs)
    {
        var pair = (Angle: 0.4, Times: 1);
        var change = new Lazy<double>(() => pair.Angle = 2);
        Within(() => Ry(pair.Angle, qs[0]), apply: () => Rz(change.Value, qs[0]));
    }

    [Operation]
    public static void WithinThatCounts(Register qs)
    {
        var runs = 0;
        Within(() => Ry(++runs, qs[0]), apply: () => T(qs[0]));
        Rx(runs, qs[0]);
    }

    [Operation]
    public static void OutVariableUsedLater(Register qs)
    {
        Rx(int.TryParse("2", out var parsed) ? 0.5 : 0, qs[0]);
        Ry(parsed, qs[0]);
    }

    [Operation]
    public static void WorkQubitInNotedCalls(Register qs)
    {
        var angle = 0.3;
        while (angle < 1)
        {
            using var work = Qubit.Allocate();
            Copy(qs[0], work);
            RyControlled(work, angle *= 2, qs[1]);
            Copy(qs[0], work);
            H(qs[0]);
        }
    }

    [Operation]
    public static void ReleaseByHand(Register qs)
    {
        var work = Qubit.Allocate();
        Copy(qs[0], work);
        HControlled(work, qs[1]);
        Copy(qs[0], work);
        work.Dispose();
        T(qs[1]);
    }

    [Operation]
    private static void Turn(ReadOnlySpan<double> angles, Qubit q)
    {
        foreach (var angle in angles)
        {
            Rx(angle, q);
            T(q);
        }
    }

    [Operation]
    private static void TurnList(List<double> angles, Qubit q) => Turn(angles.ToArray(), q);

    [Operation]
    private static void TurnAndDouble(double[] angles, Qubit q)
    {
        Turn(angles, q);
        angles[0] *= 2;
    }

    [Operation]
    private static void TurnByShared(Qubit q) => Turn([shared], q);

    [Operation]
    private static void Copy(Qubit source, Qubit target) => CNOT(source, target);

    [Operation]
    private static void Repeat(Unitary unitary, Register qs)
    {
        for (var i = 0; i < 2; i++)
        {
            unitary(qs);
        }
    }

    private partial struct Ratchet
    {
        private int position;

        public int Next() => ++position;

        [Operation]
        public readonly void Turn(Qubit q) => Rx(position, q);
    }
}
