using static QGen.Gates;

namespace QGen.Generator.Tests.Bodies;

/// <summary>Bodies of the kinds that other toolkits have inverted or controlled wrongly.</summary>
internal static partial class PitfallBodies
{
    [Operation]
    public static partial void AngleUpdatedInLoop(Register qs)
    {
        var angle = 0.9;
        foreach (var q in qs)
        {
            Ry(angle, q);
            CNOT(q, q == qs[0] ? qs[1] : qs[0]);
            angle /= 2;
        }
    }

    [Operation]
    public static partial void CounterUpdatedInArgument(Register qs)
    {
        var next = 0;
        for (var i = 0; i < 5; i++)
        {
            Rx(0.3 * i, qs[next++ % 2]);
            CZ(qs[0], qs[1]);
        }
    }

    [Operation]
    public static partial void LoopToLengthLessOne(Register qs)
    {
        for (var i = 0; i < qs.Length - 1; i++)
        {
            H(qs[i]);
            CNOT(qs[i], qs[i + 1]);
        }
    }

    [Operation]
    public static partial void ConditionsInNestedLoops(Register qs)
    {
        for (var i = 0; i < qs.Length; i++)
        {
            for (var j = i; j >= 0; j--)
            {
                if (i == j)
                {
                    H(qs[i]);
                }
                else if ((i + j) % 2 == 1)
                {
                    RyControlled(qs[j], 0.4 * i, qs[i]);
                }
            }
        }
    }

    [Operation]
    public static partial void SteppedLoopsThatRunZeroTimesOrOvershoot(Register qs)
    {
        for (var i = qs.Length; i < 2; i += 2)
        {
            T(qs[0]);
        }

        for (var i = 0; i < 8; i += 3)
        {
            Ry(i + 0.1, qs[i % 2]);
            CNOT(qs[0], qs[1]);
        }
    }

    [Operation]
    public static partial void LoopsThatWrapAround(Register qs)
    {
        for (byte i = 250; i != 3; i += 3)
        {
            Rx(0.01 * i, qs[0]);
            T(qs[0]);
        }

        for (var i = 2u; i < 3; i--)
        {
            Ry(i + 0.5, qs[1]);
            S(qs[1]);
        }
    }

    [Operation]
    public static partial void LoopOverFractions(Register qs)
    {
        for (var time = 0.0; time < 0.8; time += 0.1)
        {
            Rx(1e6 * time, qs[0]);
            T(qs[0]);
        }
    }

    [Operation]
    public static partial void Conjugation(Register qs) => Within(() => { H(qs[0]); T(qs[0]); }, apply: () => { S(qs[0]); CNOT(qs[0], qs[1]); });

    [Operation]
    public static partial void HalfTurn(Register qs) => Rx(Math.PI, qs[0]);
}
