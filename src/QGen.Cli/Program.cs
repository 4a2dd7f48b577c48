using System.Runtime.InteropServices;
using QGen.Cli;

// The first Ctrl+C stops the work in good order, and a second one ends the process.
using var interruption = new CancellationTokenSource();
using var handler = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
});

return Tool.Run(args, Session.OfConsole(interruption.Token));
