namespace QGen.Execution.Shots;

/// <summary>A back end whose seed fixes the classical chance of a run too.</summary>
internal interface IRandomSource
{
    SplitMix64 Random { get; }
}
