using QGen;
using QGen.Algorithms;
using static QGen.Gates;

namespace Released;

/// <summary>Bodies that make the generator of 0.1.0 call every type of QGen.CompilerServices.</summary>
public static partial class Operations
{
    [Oracle]
    public static bool IsFive(bool a, bool b, bool c) => a && !b && c;

    [Operation]
    public static partial void Plain(Register qs)
    {
        for (var i = 0; i < qs.Length; i++)
        {
            Ry(0.3 * (i + 1), qs[i]);
        }

        Fourier.Qft(qs);
    }

    [Operation]
    public static partial void Conjugated(Register qs)
    {
        using var work = Qubit.Allocate();
        Within(() => CCNOT(qs[0], qs[1], work), apply: () => RxControlled(work, 0.7, qs[2]));
        ControlledOnInteger(2, qs[..2], () => H(qs[2]));
        Adjoint(() => Plain(qs));
    }

    [Operation]
    public static partial void Stateful(Register qs)
    {
        var angle = 1.0;
        double[] angles = [0.2];
        while (angle > 0.2)
        {
            Rx(angle, qs[0]);
            CNOT(qs[0], qs[1]);
            TurnBy(angles, qs[2]);
            (angle, angles[0]) = (angle / 2, angles[0] + 0.1);
        }
    }

    [Operation]
    public static partial void ThroughADelegate(Register qs)
    {
        Unitary inner = Conjugated;
        inner(qs.Reversed());
        Action<Qubit> turn = q => ByHand(q);
        turn(qs[0]);
        ByHand(qs[1]);
    }

    [Operation]
    public static partial void Marked(Register qs)
    {
        H(qs[0]);
        IsFivePhaseOracle(qs);
    }

    [Operation]
    public static partial void TurnBy(double[] angles, Qubit q) => Ry(angles[0], q);

    [Operation]
    public static partial void ByHand(Qubit q) => Rz(0.4, q);

    public static void ByHandControlled(Register controls, Qubit q) => RzControlled(controls, 0.4, q);

    [Operation]
    public static partial Result TeleportOne()
    {
        using var qs = Register.Allocate(3);
        X(qs[0]);
        H(qs[1]);
        CNOT(qs[1], qs[2]);
        CNOT(qs[0], qs[1]);
        H(qs[0]);
        if (M(qs[0]) == Result.One) Z(qs[2]);
        if (M(qs[1]) == Result.One) X(qs[2]);
        return M(qs[2]);
    }

    public static long OrderOfSevenModuloFifteen() => (long)new Simulator(seed: 1).Run(() => Shor.FindOrder(7, 15));

    public static long Search() => new Simulator(seed: 1).Sample(100, () =>
    {
        using var qs = Register.Allocate(IsFiveInputWidth);
        ApplyToEach(H, qs);
        IsFivePhaseOracle(qs);
        Within(() => ApplyToEach(H, qs), apply: () => ControlledOnInteger(0, qs, () => GlobalPhase(Math.PI)));
        return MeasureInteger(qs);
    }).MostFrequent;
}
