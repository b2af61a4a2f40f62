using System.Runtime.InteropServices;

namespace Rasterloom.Cli;

/// <summary>While it lives, Ctrl+C asks the work to stop. A second Ctrl+C ends the process at once.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _keyboard;
    private readonly PosixSignalRegistration _termination;

    internal Interrupt()
    {
        _keyboard = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
        _termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
    }

    internal CancellationToken Token => _source.Token;

    // The source is left to the collector, since a signal may be on its way to it.
    public void Dispose()
    {
        _keyboard.Dispose();
        _termination.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !_source.IsCancellationRequested;
        _source.Cancel();
    }
}
