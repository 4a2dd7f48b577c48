using static QGen.Gates;

namespace QGen.Tests.Circuits;

/// <summary>A seeded random program whose C# is steered by its outcomes. It ends by measuring all its qubits.</summary>
internal sealed class SteeredProgram
{
    public const int Qubits = 3;

    private readonly Random random;
    private readonly Statement body;
    private int measurements;

    public SteeredProgram(int seed)
    {
        random = new(seed);
        body = Sequence(length: 12, depth: 0, mayMeasure: true);
    }

    private delegate void Statement(Register qs, Result[] variables);

    public Result[] Run()
    {
        using var qs = Register.Allocate(Qubits);
        ApplyToEach(q => Ry(1, q), qs);
        body(qs, [M(qs[0]), Result.Zero, Result.One]);
        return MeasureEach(qs);
    }

    private Statement Sequence(int length, int depth, bool mayMeasure) =>
        (Statement?)Delegate.Combine([.. Enumerable.Range(0, length).Select(_ => Next(depth, mayMeasure))]) ?? ((_, _) => { });

    private Statement Next(int depth, bool mayMeasure)
    {
        var (a, v, w, angle) = (random.Next(Qubits), random.Next(3), random.Next(3), random.Next(1, 4) * 0.7);
        var b = (a + 1 + random.Next(Qubits - 1)) % Qubits;
        var kind = random.Next(depth < 2 ? 15 : 9);
        var mayNest = mayMeasure && kind != 12;
        var (first, second) = kind < 9 ? default : (Sequence(random.Next(4), depth + 1, mayNest), Sequence(random.Next(3), depth + 1, mayNest));
        return kind switch
        {
            0 => (qs, _) => H(qs[a]),
            1 => (qs, _) => CNOT(qs[a], qs[b]),
            2 => (qs, _) => RzControlled(qs[a], angle, qs[b]),
            3 => (qs, r) => Rx(r[v] == Result.One ? angle : -0.4, qs[a]),
            4 or 5 when mayMeasure && measurements++ < 4 => (qs, r) => r[v] = M(qs[a]),
            6 when mayMeasure && measurements++ < 4 => (qs, r) => r[v] = Copy(qs[a]),
            7 when measurements++ < 5 => (qs, _) => Reset(qs[a]),
            < 9 => (qs, _) => Ry(angle, qs[a]),
            9 => (qs, r) => (r[v] == Result.One ? first : second)!(qs, r),
            10 => (qs, r) => (r[v] == r[w] ? first : second)!(qs, r),
            11 => (qs, r) => (r[v] == Result.One && r[w] == Result.Zero ? first : null)?.Invoke(qs, r),
            12 => (qs, r) => If(r[v], () => first!(qs, r), () => second!(qs, r)),
            13 => (qs, r) => Named("Box", () => first!(qs, r)),
            _ => (qs, r) => WithWorkQubit(qs[a], qs[b], () => first!(qs, r)),
        };
    }

    private static Result Copy(Qubit q)
    {
        using var copy = Qubit.Allocate();
        CNOT(q, copy);
        return M(copy);
    }

    private static void WithWorkQubit(Qubit control, Qubit target, Action inner)
    {
        using var work = Qubit.Allocate();
        inner();
        Within(() => CNOT(control, work), apply: () => HControlled(work, target));
    }
}
