namespace QGen.Engines.Automatic;

/// <summary>Reports each gate as finished once, in whichever form of the state it was applied.</summary>
internal sealed class GateProgress(Action<long>? gatesFinished)
{
    /// <summary>The gates that the engine has been given, and has not reported.</summary>
    public long Unreported { get; set; }

    /// <summary>Gives long work a chance to be cancelled; null if nobody listens.</summary>
    public Action? Heartbeat => gatesFinished is null ? null : () => Report(0);

    public void Report(long gates)
    {
        gates = Math.Min(gates, Unreported);
        Unreported -= gates;
        gatesFinished?.Invoke(gates);
    }

    public void ReportAll() => Report(Unreported);
}
