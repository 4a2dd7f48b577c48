using QGen;
using static QGen.Gates;

Console.WriteLine(Bell.MeasurePairCircuit());
Console.WriteLine(new Simulator().Sample(shots: 1000, Bell.MeasurePair));

internal static partial class Bell
{
    // EntangleAdjoint, EntangleControlled and EntangleCircuit are generated from this.
    [Operation]
    public static partial void Entangle(Qubit a, Qubit b)
    {
        H(a);
        CNOT(a, b);
    }

    // The two bits always agree, so the value is 0 or 3.
    [Operation]
    public static partial long MeasurePair()
    {
        using var qs = Register.Allocate(2);
        Entangle(qs[0], qs[1]);
        return MeasureInteger(qs);
    }
}
