using Spectre.Console;
using static System.FormattableString;

namespace QGen.Samples;

/// <summary>A progress bar on standard error, which appears only on a terminal and leaves no trace.</summary>
internal sealed class TerminalProgress : IProgress<SimulationProgress>
{
    private Action<SimulationProgress>? onReport;

    public static bool IsShown => !Console.IsErrorRedirected && !Console.IsOutputRedirected;

    public void Report(SimulationProgress value) => onReport?.Invoke(value);

    /// <param name="label">What is being done.</param>
    /// <param name="steps">The steps that the work will announce, or null to follow the simulator.</param>
    /// <param name="work">Calls its argument after each step.</param>
    public T Show<T>(string label, int? steps, Func<Action, T> work) => IsShown && onReport is null ? Draw(label, steps, work) : work(() => { });

    private T Draw<T>(string label, int? steps, Func<Action, T> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        var display = console.Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn());
        return display.Start(context =>
        {
            var task = context.AddTask(Markup.Escape(label), maxValue: steps ?? 1).IsIndeterminate(steps is null);
            onReport = steps is null ? Follow : _ => { };

            // The display hides the cursor, which Ctrl+C would leave hidden.
            Console.CancelKeyPress += ShowCursor;
            try
            {
                return work(() => task.Increment(1));
            }
            finally
            {
                Console.CancelKeyPress -= ShowCursor;
                onReport = null;
            }

            void Follow(SimulationProgress progress)
            {
                task.Description = Markup.Escape(Invariant($"{label}: {progress.Gates:N0} gates"));
                task.IsIndeterminate(progress.Fraction is null).Value = progress.Fraction ?? 0;
            }
        });

        void ShowCursor(object? sender, ConsoleCancelEventArgs e) => console.Cursor.Show();
    }
}
