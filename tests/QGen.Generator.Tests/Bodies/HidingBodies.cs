using static QGen.Gates;

namespace QGen.Generator.Tests.Bodies;

/// <summary>Bodies whose gates are not where a reader would look.</summary>
internal static partial class HidingBodies
{
    [Operation]
    public static void InAPropertyAndAnIndexer(Register qs)
    {
        var sly = new Sly(qs[0]);
        H(qs[0]);
        Rx(sly.Angle, qs[0]);
        sly[1] = 0.4;
        H(qs[0]);
    }

    [Operation]
    public static void InOperatorsAndConversions(Register qs)
    {
        var sly = new Sly(qs[0]);
        H(qs[0]);
        Ry(-sly, qs[0]);
        var (first, second) = sly;
        Rx(first + second, qs[0]);
    }

    [Operation]
    public static void InToString(Register qs)
    {
        var sly = new Sly(qs[0]);
        H(qs[0]);
        Rx($"{sly}".Length, qs[0]);
        Ry(string.Concat(sly, "!").Length, qs[0]);
    }

    [Operation]
    public static void InAConstructorAndADispose(Register qs)
    {
        H(qs[0]);
        using (new Basis(qs[0]))
        {
            T(qs[0]);
        }

        using var basis = new Basis(qs[1]);
        CNOT(qs[1], qs[0]);
    }

    [Operation]
    public static void InALazyQuery(Register qs)
    {
        var turned = from q in qs where Turn(q) select q;
        H(qs[0]);
        foreach (var q in turned)
        {
            T(q);
        }

        Rx(turned.Count(), qs[0]);
    }

    [Operation]
    public static void InASequenceThatALambdaReturns(Register qs) => Flatten(qs.Where(Turn), qs[0]);

    [Operation]
    public static void InALazyValue(Register qs)
    {
        var angle = new Lazy<double>(() => Turn(qs[0]) ? 0.5 : 0);
        T(qs[0]);
        Ry(angle.Value, qs[0]);
        Rx(angle.Value, qs[0]);
    }

    [Operation]
    public static void InALocalIterator(Register qs)
    {
        foreach (var angle in Angles())
        {
            Rx(angle, qs[0]);
        }

        IEnumerable<double> Angles()
        {
            yield return 0.3;
            T(qs[0]);
            yield return 0.8;
            H(qs[0]);
        }
    }

    [Operation]
    public static void InAListCallback(Register qs)
    {
        T(qs[0]);
        qs.ToList().ForEach(SX);
        Array.ForEach([.. qs], (Qubit q) => Ry(0.3, q));
    }

    [Operation]
    public static void InTheHeadsOfStatements(Register qs)
    {
        for (var i = Turn(qs[0]) ? 0 : 1; i < 2 && Turn(qs[1]); i++)
        {
            if (Turn(qs[0]))
            {
                Controlled(Turn(qs[1]) ? qs[0] : qs[2], () => T(qs[1]));
            }
        }
    }

    [Operation]
    public static void BehindDynamic(Register qs)
    {
        dynamic sly = new Sly(qs[0]);
        H(qs[0]);
        Rx((double)sly.Angle, qs[0]);
    }

    [Operation]
    public static void BeforeACaughtException(Register qs)
    {
        try
        {
            FailHalfway(qs);
        }
        catch (ArgumentOutOfRangeException)
        {
            SX(qs[0]);
        }
    }

    [Operation]
    public static void InAConditionalCallThatIsLeftOut(Register qs)
    {
        H(qs[0]);
        NeverCalled(qs[0]);
    }

    [Operation]
    [System.Diagnostics.Conditional("NEVER_DEFINED")]
    private static void NeverCalled(Qubit q) => T(q);

    [Operation]
    private static void Flatten(IEnumerable<Qubit> lazy, Qubit q)
    {
        H(q);
        Rx(Enumerable.Range(0, 2).SelectMany(_ => lazy).Count(), q);
    }

    [Operation]
    private static void FailHalfway(Register qs)
    {
        T(qs[0]);
        H(qs[0]);
        S(qs[7]);
        Y(qs[0]);
    }

    private static bool Turn(Qubit q)
    {
        Ry(0.7, q);
        T(q);
        return true;
    }

    internal sealed class Sly(Qubit q)
    {
        public Qubit Target => q;

        public double Angle => Turn(q) ? 0.6 : 0;

        public double this[int index]
        {
            set => Rz(index * value, q);
        }

        public static implicit operator double(Sly sly) => sly.Angle;

        public static Sly operator -(Sly sly) => Turn(sly.Target) ? sly : new(sly.Target);

        public void Deconstruct(out double first, out double second) => (first, second) = (Angle, 1);

        public override string ToString() => Turn(q) ? "sly" : "";
    }

    private sealed class Basis : IDisposable
    {
        private readonly Qubit q;

        public Basis(Qubit q) => SX(this.q = q);

        public void Dispose() => H(q);
    }
}
