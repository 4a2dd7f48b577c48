using QGen;
using static QGen.Gates;

new Simulator().Run(() => Mistake.Peek(Qubit.Allocate()));

internal static partial class Mistake
{
    [Operation]
    public static partial void Peek(Qubit q) => M(q);
}
