using static QGen.Gates;

namespace QGen.Algorithms.Tests;

internal static class Oracles
{
    /// <summary>The phase oracle that negates the given values.</summary>
    public static Unitary Marking(params IEnumerable<int> values) => qs =>
    {
        foreach (var value in values)
        {
            ControlledOnInteger(value, qs, () => GlobalPhase(Math.PI));
        }
    };

    /// <summary>The oracle whose phase on the state 1 is phi.</summary>
    public static DiscreteOracle Turning(double phi) => (power, qs) => R1(phi * power, qs[0]);

    /// <summary>Runs an estimator on one qubit in the state 1.</summary>
    public static T OnOne<T>(Func<Register, T> estimate)
    {
        using var q = Qubit.Allocate();
        X(q);
        var value = estimate(q);
        X(q);
        return value;
    }
}
