namespace QGen.Algorithms.Tests;

/// <summary>An oracle with the phase phi on the state 1, which notes the power or time of each call.</summary>
internal sealed class LoggingOracle(double phi)
{
    public List<double> Times { get; } = [];

    public void Apply(long power, Register qs) => Evolve(power, qs);

    public void Evolve(double time, Register qs)
    {
        Log(time);
        Gates.Rz(2 * phi * time, qs[0]);
    }

    private void Log(double time) => Times.Add(time);
}
