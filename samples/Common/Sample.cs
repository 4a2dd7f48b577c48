using System.CommandLine;

namespace QGen.Samples;

/// <summary>The command line of a sample: its own options, <c>--seed</c>, <c>--help</c>, and errors without stack traces.</summary>
public sealed class Sample(string description)
{
    private readonly RootCommand command = new(description);
    private readonly Option<long?> seed = new("--seed") { Description = "Fixes every random outcome. Without it, one is drawn and printed." };
    private Option<FileInfo?>? plot;

    /// <summary>Declares an option. A default of null or false is left out of the help.</summary>
    public Option<T> Option<T>(string name, string help, T byDefault)
    {
        var option = new Option<T>(name) { Description = help, DefaultValueFactory = byDefault is null or false ? null : _ => byDefault };
        command.Add(option);
        return option;
    }

    /// <summary>Declares a positional argument that may be left out.</summary>
    public Argument<T> Argument<T>(string name, string help, T byDefault)
    {
        var argument = new Argument<T>(name) { Description = help, DefaultValueFactory = _ => byDefault };
        command.Add(argument);
        return argument;
    }

    /// <summary>Declares <c>--plot FILE</c>, which <see cref="SampleRun.Plot"/> serves.</summary>
    public void OfferPlot(string subject)
    {
        plot = new("--plot") { Description = $"Draws {subject} to a .png or .svg file.", HelpName = "file" };
        command.Add(plot);
    }

    /// <summary>Parses the arguments and runs <paramref name="body"/>.</summary>
    /// <returns>The exit code.</returns>
    public int Run(string[] args, Action<SampleRun> body)
    {
        // Drawings need more than the old code pages that some consoles start with.
        Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        command.Add(seed);
        command.SetAction(parsed =>
        {
            try
            {
                var picture = plot is not null && parsed.GetValue(plot) is { } file ? new PlotFile(file) : null;
                var chosenSeed = parsed.GetValue(seed) ?? Random.Shared.Next(1_000_000);
                Console.WriteLine(FormattableString.Invariant($"seed: {chosenSeed}"));
                body(new(parsed, chosenSeed, picture));
                return 0;
            }
            catch (Exception error)
                when (error is ArgumentException or FormatException or QuantumException or IOException or UnauthorizedAccessException)
            {
                Console.Error.WriteLine($"error: {WithoutParameterName(error)}");
                return 1;
            }
        });
        return command.Parse(args).Invoke();
    }

    // The name of a C# parameter means nothing on a command line.
    private static string WithoutParameterName(Exception error) => error is ArgumentException { ParamName: { } name }
        ? error.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)
        : error.Message;
}
