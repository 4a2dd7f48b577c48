using Spectre.Console;

namespace QGen.Cli;

/// <summary>Shows how far a simulation has got, and clears itself away afterwards.</summary>
internal sealed class ProgressBar(ProgressTask task) : IProgress<SimulationProgress>
{
    public static T Around<T>(IAnsiConsole? terminal, Func<IProgress<SimulationProgress>?, T> simulate) =>
        terminal is not { Profile.Capabilities.Ansi: true }
            ? simulate(null)
            : terminal.Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
                .Start(context => simulate(new ProgressBar(context.AddTask("Simulating", maxValue: 1).IsIndeterminate())));

    public void Report(SimulationProgress value)
    {
        task.IsIndeterminate = value.Fraction is null;
        task.Value = value.Fraction ?? 0;
    }
}
