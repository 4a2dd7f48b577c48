using System.CommandLine;
using System.Numerics;
using static System.FormattableString;

namespace QGen.Samples;

/// <summary>What a running sample has: its arguments, a seeded simulator, progress and a plot.</summary>
public sealed class SampleRun
{
    private readonly ParseResult parsed;
    private readonly PlotFile? picture;
    private readonly TerminalProgress progress = new();

    internal SampleRun(ParseResult parsed, long seed, PlotFile? picture)
    {
        (this.parsed, this.picture, Seed) = (parsed, picture, seed);
        Simulator = new(seed) { Progress = TerminalProgress.IsShown ? progress : null };
    }

    public long Seed { get; }

    public Simulator Simulator { get; }

    public T Value<T>(Option<T> option) => parsed.GetValue(option)!;

    public T Value<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>The value of an option, which is refused outside a range.</summary>
    public T Value<T>(Option<T> option, T least, T most)
        where T : INumber<T> =>
        Value(option) is var value && value >= least && value <= most
            ? value
            : throw new ArgumentException(Invariant($"{option.Name} must be from {least} to {most}, not {value}."));

    /// <summary>Does some work, which must not print, while a terminal shows the gates or shots done so far.</summary>
    public T Track<T>(string label, Func<T> work) => progress.Show(label, steps: null, _ => work());

    /// <summary>Does some work, which must not print, for each item, while a terminal shows a bar.</summary>
    public T[] Track<TItem, T>(string label, IEnumerable<TItem> items, Func<TItem, T> work)
    {
        TItem[] all = [.. items];
        return progress.Show(label, all.Length, stepDone => Array.ConvertAll(all, item =>
        {
            var value = work(item);
            stepDone();
            return value;
        }));
    }

    /// <summary>Draws and saves the picture, if <c>--plot</c> was given.</summary>
    public void Plot(Action<ScottPlot.Plot> draw) => picture?.Save(draw);
}
