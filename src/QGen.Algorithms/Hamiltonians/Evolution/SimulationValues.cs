namespace QGen.Algorithms;

/// <summary>A Hamiltonian that depends on time. It must give the same answer whenever it is asked about the same time.</summary>
public delegate EvolutionGenerator Schedule(double time);

/// <summary>A way to simulate: it turns a generator H into an oracle that applies exp(-iHt), to the method's accuracy.</summary>
/// <seealso cref="Trotter.Algorithm"/>
/// <seealso cref="TaylorSeries.Algorithm"/>
public delegate ContinuousOracle SimulationAlgorithm(EvolutionGenerator generator);

/// <summary>A way to simulate a schedule: it gives an oracle that applies the time-ordered evolution from 0 to t.</summary>
/// <seealso cref="Trotter.TimeDependentAlgorithm"/>
/// <seealso cref="MidpointRule.Algorithm"/>
public delegate ContinuousOracle TimeDependentSimulationAlgorithm(Schedule schedule);
