// Right: the controlled form does nothing where its control is 0, though its first part throws and the caller goes on.
using QGen;
using static QGen.Gates;

return Expect.NothingAtZero(1, (controls, qs) =>
{
    try { Careful.FlipControlled(controls, -1, qs[0]); }
    catch (ArgumentOutOfRangeException) { ZControlled(controls, qs[0]); }
}) ? 0 : 1;

static partial class Careful
{
    [Operation]
    public static void Turn(double angle, Qubit q)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(angle);
        Rz(angle, q);
    }

    [Operation]
    public static void Flip(double angle, Qubit q) => Within(() => { H(q); Turn(angle, q); }, apply: () => X(q));
}
