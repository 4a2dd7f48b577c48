using QGen.Targets;

namespace QGen.Simulation;

/// <summary>A target that has a state to look at, and a seeded source of chance.</summary>
internal interface ISimulatedTarget : IQuantumTarget
{
    /// <summary>The state at this point of the program, for reading only.</summary>
    IStateEngine State { get; }

    SplitMix64 Random { get; }
}
