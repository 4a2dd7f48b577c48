using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace QGen.Samples;

public static class LogAxis
{
    /// <summary>Labels an axis whose coordinates are the base-10 logarithms of the values.</summary>
    public static void ShowPowersOfTen(this IAxis axis) => axis.TickGenerator = new NumericAutomatic
    {
        IntegerTicksOnly = true,
        MinorTickGenerator = new LogMinorTickGenerator(),
        LabelFormatter = exponent => Math.Pow(10, exponent).ToString(Math.Abs(exponent) <= 4 ? "0.####" : "0e0", CultureInfo.InvariantCulture),
    };
}
