using QGen;
using QGen.Algorithms;
using QGen.Qasm;
using static QGen.Gates;

Console.WriteLine(Fourier.QftCircuit(2).ToQasm());
Console.WriteLine(Fourier.QftCircuit(2).ToQir());
var order = new Simulator(seed: 1).Run(() => Shor.FindOrder(7, 15));
var count = new Simulator(seed: 1).Run(() => QuantumCounting.Estimate(Puzzle.FormulaInputWidth, Puzzle.FormulaPhaseOracle, 8));
Inspect.AssertEqual(2, _ => { }, qs => { Puzzle.Shift(qs); Puzzle.ShiftAdjoint(qs); });
Console.WriteLine($"order {order}, solutions {Math.Round(count)}");

internal static partial class Puzzle
{
    [Oracle]
    public static bool Formula(bool a, bool b, bool c, bool d) => a && (!b || c) && d;

    [Operation]
    public static partial void Shift(Register qs) => Within(() => Fourier.Qft(qs), apply: () => T(qs[0]));
}
