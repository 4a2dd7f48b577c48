using System.Runtime.InteropServices;
using QGen.Cli;

// Ctrl+C stops the work in good order. Work that does not notice is given a moment, and a second Ctrl+C ends it at once.
var patience = TimeSpan.FromSeconds(2);
using var interruption = new CancellationTokenSource();
var session = Session.OfConsole(interruption.Token);
using var handler = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
    Task.Delay(patience).ContinueWith(_ => Environment.Exit(Tool.Abandon(session)), TaskScheduler.Default);
});

return Tool.Run(args, session);
