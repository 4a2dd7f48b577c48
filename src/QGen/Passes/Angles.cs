namespace QGen.Circuits;

/// <summary>Recognises the angles that Clifford and T gates can make.</summary>
internal static class Angles
{
    /// <summary>A gate with angles that stand for any: no part of it turns by a multiple of pi/4.</summary>
    public static Gate Typical(GateDefinition definition) => definition.AngleCount == 1
        ? new(definition) { Angle = 1 }
        : new(definition) { Angle = 1, Phi = 2, Lambda = 3 };

    /// <summary>The size of an angle in eighths of a turn, from 0 to 7, or -1 if that is no whole number.</summary>
    /// <remarks>The tolerance is relative, so a tiny angle is not zero.</remarks>
    public static int Eighths(double angle)
    {
        var eighths = Math.Abs(angle) * (4 / Math.PI);
        var nearest = Math.Round(eighths);
        return nearest < 1e9 && Math.Abs(eighths - nearest) <= 1e-15 * nearest ? (int)nearest & 7 : -1;
    }
}
