using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QGen.Circuits;
using QGen.Engines.Dense;

namespace QGen.Benchmarks;

/// <summary>The machine's peak arithmetic and memory bandwidth, and how much of each the dense engine reaches.</summary>
internal static unsafe class LimitsBenchmark
{
    private const int Qubits = 24;
    private const int Threads = 2;
    private const int Pairs = 7;
    private const long Rounds = 10_000_000;
    private const int Chains = 12;

    public static Command Command()
    {
        Command command = new("limits", "Peak arithmetic and memory bandwidth on two threads, and the share that the dense engine reaches.");
        command.SetAction(_ =>
        {
            Report<Lanes128<float>, Lanes256<float>, Lanes512<float>>(Precision.Single);
            Report<Lanes128<double>, Lanes256<double>, Lanes512<double>>(Precision.Double);
        });
        return command;
    }

    private static void Report<T128, T256, T512>(Precision precision)
        where T128 : unmanaged, IVector<T128>
        where T256 : unmanaged, IVector<T256>
        where T512 : unmanaged, IVector<T512>
    {
        Action<Precision> report = Vector512.IsHardwareAccelerated ? Report<T512> : Vector256.IsHardwareAccelerated ? Report<T256> : Report<T128>;
        report(precision);
    }

    private static void Report<TV>(Precision precision)
        where TV : unmanaged, IVector<TV>
    {
        var shape = DenseShape.For(precision);
        int[] wires = [.. Enumerable.Range(0, Qubits)];
        using var engine = new DenseEngine(new(precision, Threads, null), shape);
        engine.Allocate(wires);

        // A U3 is run as a phase on half of the amplitudes and a real rotation; in pairs, that is 3.5 multiplications an amplitude.
        var peak = Threads * Rounds * Chains * (double)(1 << TV.LaneBits);
        var deep = PairedRuns.Measure(
            Pairs, () => Time(shape.TileQubits, layers: 20) / (3.5 * 20 * shape.TileQubits * (1L << Qubits)), () => InParallel(_ => Chain<TV>()) / peak);
        Console.WriteLine($"{precision}: peak {2e-9 / deep.Second:F0} GFLOP/s; a deep pass fills {deep.Ratio:P0} of the multipliers' slots");

        using var plain = new AmplitudeBuffer(shape);
        plain.Reserve(1L << Qubits);
        plain.Clear(0, 1L << Qubits);
        var bytes = 1L << (Qubits + shape.AmplitudeShift);
        var shallow = PairedRuns.Measure(
            Pairs, () => Time(1, layers: 1), () => InParallel(half => Stream((TV*)(plain.Data + (half * bytes / 2)), bytes / 2 / sizeof(TV))));
        Console.WriteLine($"{precision}: in place {2e-9 * bytes / shallow.Second:F0} GB/s read plus written; one gate reaches {shallow.Ratio:P0}");

        // Layers on the highest qubits of a state with none in 0.
        double Time(int width, int layers)
        {
            AddLayer(Qubits, 0);
            engine.AdoptLayout(wires);
            return PairedRuns.Seconds(() =>
            {
                for (var layer = 0; layer < layers; layer++)
                {
                    AddLayer(width, layer);
                }

                engine.CountAmplitudes(0, limit: 0);
            });
        }

        void AddLayer(int width, int layer)
        {
            var first = width == 1 ? Qubits - 1 : 0;
            for (var q = first; q < first + width; q++)
            {
                engine.Apply(new(width == 1 ? new(GateKind.Ry, 1) : new(GateKind.U3, 1, q, layer), [], [q]));
            }

            for (var q = layer % 2; q + 1 < width; q += 2)
            {
                engine.Apply(new(new(GateKind.Z), [q], [q + 1]));
            }
        }
    }

    private static double InParallel(Action<int> work) => PairedRuns.Seconds(() => Parallel.For(0, Threads, work));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Stream<TV>(TV* data, long count)
        where TV : unmanaged, IVector<TV>
    {
        var one = TV.Broadcast(1);
        for (var i = 0L; i < count; i++)
        {
            data[i] += one;
        }
    }

    // Enough independent chains to hide the latency of every multiplier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Chain<TV>()
        where TV : unmanaged, IVector<TV>
    {
        var x = TV.Broadcast(1e-3 * Environment.ProcessorCount);
        TV a = x + x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x, i = h + x, j = i + x, k = j + x, l = k + x;
        for (var round = 0L; round < Rounds; round++)
        {
            (a, b, c, d) = (TV.AddProduct(a, x, x), TV.AddProduct(b, x, x), TV.AddProduct(c, x, x), TV.AddProduct(d, x, x));
            (e, f, g, h) = (TV.AddProduct(e, x, x), TV.AddProduct(f, x, x), TV.AddProduct(g, x, x), TV.AddProduct(h, x, x));
            (i, j, k, l) = (TV.AddProduct(i, x, x), TV.AddProduct(j, x, x), TV.AddProduct(k, x, x), TV.AddProduct(l, x, x));
        }

        return TV.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
