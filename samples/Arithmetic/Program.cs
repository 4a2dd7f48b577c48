using QGen.Algorithms;
using QGen.Samples;

var sample = new Sample("Adds and multiplies on qubits, in the Fourier basis (Draper, Beauregard) and by ripple carry.");
var aOption = sample.Option("-a", "The first number, below the modulus and coprime to it.", 11);
var bOption = sample.Option("-b", "The second number, below the modulus.", 19);
var modulusOption = sample.Option("--modulus", "The modulus.", 23);

return sample.Run(args, run =>
{
    var n = run.Value(modulusOption, 2, 1 << 16);
    var (a, b) = (run.Value(aOption, 0, n - 1), run.Value(bOption, 0, n - 1));
    var bits = int.Log2(n - 1) + 1;

    Console.WriteLine($"{"",-22} {"Fourier",8} {"ripple carry",13} {"classical",10}");
    Show($"{a} + {b}", calculator => calculator.Add(a, b), () => a + b);
    Show($"{a} + {b} mod {n}", calculator => calculator.AddModulo(a, b, n), () => (a + b) % n);
    Show($"{a} x {b} mod {n}", calculator => calculator.MultiplyModulo(a, b, n), () => (long)a * b % n);
    Show($"{b} / {a} mod {n}", calculator => calculator.DivideModulo(a, b, n), () => Enumerable.Range(0, n).First(x => (long)a * x % n == b));

    void Show(string question, Func<Calculator, long> quantum, Func<long> classical)
    {
        var answers = run.Track(question, [Adder.Fourier, Adder.RippleCarry], adder => run.Simulator.Run(() => quantum(new(bits, adder))));
        Console.WriteLine($"{question,-22} {answers[0],8} {answers[1],13} {classical(),10}");
    }
});
