using static QGen.Gates;

namespace QGen.Samples;

internal static partial class Teleporter
{
    /// <summary>Moves the message's state to the target, which starts in 0, by one Bell pair and two classical bits.</summary>
    [Operation(Functors.None)]
    public static partial void Teleport(Qubit message, Qubit target)
    {
        using var here = Qubit.Allocate();
        Entangle(here, target);

        // Undoing a Bell pair and measuring is a measurement in the Bell basis.
        EntangleAdjoint(message, here);
        if (MResetZ(here) == Result.One) X(target);
        if (MResetZ(message) == Result.One) Z(target);
    }

    /// <summary>Teleports a point of the Bloch sphere, and measures what arrives along an axis.</summary>
    [Operation]
    public static partial Result SendAndMeasure(double theta, double phi, Pauli axis)
    {
        using var message = Qubit.Allocate();
        using var target = Qubit.Allocate();
        Prepare(theta, phi, message);
        Teleport(message, target);
        return Measure(axis, target);
    }

    /// <summary>Teleports a point of the Bloch sphere, and undoes its preparation at the far end. Zero means that it arrived.</summary>
    [Operation]
    public static partial Result SendAndUndo(double theta, double phi)
    {
        using var message = Qubit.Allocate();
        using var target = Qubit.Allocate();
        Prepare(theta, phi, message);
        Teleport(message, target);
        PrepareAdjoint(theta, phi, target);
        return M(target);
    }

    [Operation]
    private static partial void Entangle(Qubit a, Qubit b)
    {
        H(a);
        CNOT(a, b);
    }

    [Operation]
    private static partial void Prepare(double theta, double phi, Qubit q)
    {
        Ry(theta, q);
        R1(phi, q);
    }
}
