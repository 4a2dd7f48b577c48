namespace QGen.Circuits;

/// <summary>Takes gates one by one: a back end, a circuit builder or a decomposer.</summary>
public interface IGateSink
{
    /// <summary>Takes the next gate.</summary>
    void Apply(in GateCall gate);
}
