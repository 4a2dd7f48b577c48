namespace QGen.Circuits;

/// <summary>A back end that only passes primitive gates on, so that a run can spare them the detour.</summary>
internal interface IEngineBackend
{
    IGateSink Engine { get; }
}
