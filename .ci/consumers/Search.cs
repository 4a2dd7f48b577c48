using QGen;
using static QGen.Gates;

long marked = new Simulator(seed: 1).Run(() => Search.Find(qubits: 3));
Console.WriteLine(marked);
Inspect.AssertEqual(3, _ => { }, qs => { Search.Diffuse(qs); Search.DiffuseAdjoint(qs); });

public static partial class Search
{
    [Operation]
    public static partial void MarkAllOnes(Register qs)
    {
        using var flag = Qubit.Allocate();
        Within(() => { X(flag); H(flag); }, apply: () => Controlled(qs, () => X(flag)));
    }

    [Operation]
    public static partial void Diffuse(Register qs) =>
        Within(() => { foreach (var q in qs) { H(q); X(q); } },
               apply: () => Controlled(qs[1..], () => Z(qs[0])));

    [Operation]
    public static partial long Find(int qubits)
    {
        using var qs = Register.Allocate(qubits);
        foreach (var q in qs) H(q);
        for (var i = 0; i < 2; i++) { MarkAllOnes(qs); Diffuse(qs); }
        return MeasureInteger(qs);
    }
}
