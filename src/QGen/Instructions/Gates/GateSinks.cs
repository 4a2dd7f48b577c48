namespace QGen.Circuits;

/// <summary>Shorthands for sending a gate with one target.</summary>
internal static class GateSinks
{
    public static void Put(this IGateSink sink, GateKind kind, int target, params ReadOnlySpan<int> controls) =>
        sink.Apply(new(new(kind), controls, [target]));

    public static void Put(this IGateSink sink, Gate gate, int target, params ReadOnlySpan<int> controls) =>
        sink.Apply(new(gate, controls, [target]));
}
