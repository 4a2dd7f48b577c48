namespace QGen.Stim.Writing;

/// <summary>The wording of what Stim's format cannot hold.</summary>
internal static class Refusals
{
    public static NotSupportedException Of(string what) => new($"Stim's format cannot hold {what}.");

    public static NotSupportedException Conditional(string what) =>
        Of($"{what} under a condition. Only X, Y and Z can depend on outcomes there");

    public static NotSupportedException NoParity() =>
        Of("a correction or a detector that depends on more than a parity of outcomes. Leave that to a decoder");
}
