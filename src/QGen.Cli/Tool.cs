using System.CommandLine;
using System.CommandLine.Help;
using QGen.Qasm;
using QGen.Stim;

namespace QGen.Cli;

/// <summary>Parses the command line, and turns every failure into a message and an exit code.</summary>
internal static class Tool
{
    public const int Failure = 1;
    public const int BadUsage = 2;
    public const int Interrupted = 130;

    public static int Run(string[] arguments, Session session)
    {
        try
        {
            var exitCode = Invoke(arguments, session);
            session.Output.Flush();
            return exitCode;
        }
        catch (OperationCanceledException)
        {
            return ReportInterruption(session);
        }
        catch (Exception failure)
        {
            session.Error.WriteLine(Describe(failure));
            return Failure;
        }
    }

    /// <summary>Prepares to exit while the work goes on. A progress bar has hidden the cursor, and will not get to show it.</summary>
    public static int Abandon(Session session)
    {
        session.Error.Write(session.Terminal is { Profile.Capabilities.Ansi: true } ? "\e[?25h\n" : "");
        return ReportInterruption(session);
    }

    public static Command Commands(Session session) => new("qgen", "Runs, draws, counts and converts quantum circuits.")
    {
        new RunCommand(session), new DrawCommand(session), new CountCommand(session), new ConvertCommand(session),
        new DetectCommand(session), new HelpOption(), new VersionOption(),
    };

    private static int Invoke(string[] arguments, Session session)
    {
        // A file name may start with @.
        var parsed = Commands(session).Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0)
        {
            return parsed.Invoke(new() { Output = session.Output, Error = session.Error, EnableDefaultExceptionHandler = false });
        }

        foreach (var error in parsed.Errors)
        {
            session.Error.WriteLine($"qgen: {error.Message}");
        }

        session.Error.WriteLine(parsed.CommandResult.Command is FileCommand command
            ? $"See 'qgen {command.Name} --help'."
            : "The commands are run, draw, count, convert and detect. See 'qgen --help'.");
        return BadUsage;
    }

    private static int ReportInterruption(Session session)
    {
        session.Error.WriteLine("qgen: interrupted.");
        return Interrupted;
    }

    private static string Describe(Exception failure) => failure switch
    {
        // The form that editors link to the place.
        QasmException fault => $"{fault.FileName}:{fault.Line}:{fault.Column}: error: {fault.Cause}",
        StimException fault => $"{fault.FileName}:{fault.Line}:{fault.Column}: error: {fault.Cause}",
        OutOfMemoryException => "qgen: There is not enough memory for this circuit.",
        QuantumException or NotSupportedException or IOException or UnauthorizedAccessException => $"qgen: {failure.Message}",
        _ => $"qgen: Unexpected {failure.GetType().Name}: {failure.Message}",
    };
}
