using static QGen.Gates;

namespace QGen.Generator.Tests.Bodies;

/// <summary>Bodies that call operations through overrides, interfaces and overloads.</summary>
internal static partial class DispatchBodies
{
    private partial interface ITurn
    {
        [Operation]
        void Turn(Qubit q) => SX(q);
    }

    [Operation]
    public static void Overrides(Register qs)
    {
        foreach (var shape in new Shape[] { new Marked(), new Derived(), new Unmarked() })
        {
            shape.Turn(qs[0]);
            shape.TurnAdjoint(qs[1]);
        }
    }

    [Operation]
    public static void Interfaces(Register qs)
    {
        foreach (var turn in new ITurn[] { new Derived(), new Unmarked(), new Defaulted(), new TwoFaced() })
        {
            turn.Turn(qs[0]);
        }
    }

    [Operation]
    public static void OverloadBesideAHandWrittenVariant(Register qs)
    {
        // Until the generator has run, this binds to the hand-written overload.
        SpinAdjoint(1, qs[0]);
        SpinAdjoint(0.5, qs[0]);
    }

    [Operation]
    public static void HandWrittenVariantWithOtherNames(Register qs) => Spin(q: qs[0], angle: 0.7);

    [Operation]
    public static void CalleeWithoutTheFunctors(Register qs)
    {
        OnlyAdjoint(qs[0]);
        Neither(qs[0]);
    }

    [Operation]
    public static void NamesThatTheGeneratorWants(Register qs) => Crowded(qs[..1], qs[1], 2);

    [Operation]
    public static void NamesThatALambdaReuses(Register qs)
    {
        for (var i = 0; i < 2; i++)
        {
            Adjoint(() =>
            {
                var i = 2;
                Ry(0.3, qs[i]);
                T(qs[i]);
            });
        }
    }

    [Operation]
    private static void Crowded(Register controls, Qubit scope, int @params)
    {
        var notes = 0;
        while (notes++ < @params)
        {
            Controlled(controls, () => Ry(notes, scope));
            T(scope);
        }
    }

    [Operation]
    private static void Spin(int steps, Qubit q) => Ry(steps, q);

    [Operation]
    private static void Spin(double angle, Qubit q) => Rx(angle, q);

    private static void SpinAdjoint(double theta, Qubit target) => Rx(-theta, target);

    [Operation(Functors.Adjoint)]
    private static void OnlyAdjoint(Qubit q) => SX(q);

    [Operation(Functors.None)]
    private static void Neither(Qubit q) => T(q);

    private abstract partial class Shape
    {
        [Operation]
        public abstract void Turn(Qubit q);
    }

    private partial class Marked : Shape
    {
        [Operation]
        public override void Turn(Qubit q) => Ry(0.4, q);
    }

    private sealed partial class Derived : Marked, ITurn
    {
        [Operation]
        public override void Turn(Qubit q)
        {
            base.Turn(q);
            T(q);
            base.TurnAdjoint(q);
        }
    }

    private sealed class Unmarked : Shape, ITurn
    {
        public override void Turn(Qubit q) => Rx(1.1, q);
    }

    private sealed class Defaulted : ITurn;

    private sealed class TwoFaced : Marked, ITurn
    {
        void ITurn.Turn(Qubit q) => S(q);
    }
}
