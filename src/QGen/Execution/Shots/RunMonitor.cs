namespace QGen.Execution.Shots;

/// <summary>Follows one call of a simulator: it reports the progress, and throws once the call is cancelled.</summary>
internal sealed class RunMonitor(IProgress<SimulationProgress>? progress, int totalShots, long? totalGates, CancellationToken cancellation)
{
    private const long MillisecondsBetweenReports = 100;

    private SimulationProgress done = new() { TotalShots = totalShots, TotalGates = totalGates };
    private long nextReport;

    /// <summary>Whether anybody listens or can cancel.</summary>
    public bool IsWatched => progress is not null || cancellation.CanBeCanceled;

    public void GatesFinished(long gates)
    {
        done = done with { Gates = done.Gates + gates };
        cancellation.ThrowIfCancellationRequested();
        ReportIfDue();
    }

    /// <summary>Counts shots. The last one is always reported, and no longer cancelled, since the result is there.</summary>
    public void ShotsFinished(int shots)
    {
        done = done with { Shots = done.Shots + shots };
        if (done.Shots >= done.TotalShots)
        {
            progress?.Report(done);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        ReportIfDue();
    }

    private void ReportIfDue()
    {
        if (progress is not null && Environment.TickCount64 >= nextReport)
        {
            nextReport = Environment.TickCount64 + MillisecondsBetweenReports;
            progress.Report(done);
        }
    }
}
