namespace Rasterloom.Cli;

/// <summary>The arguments parse, but ask for something that cannot be done.</summary>
internal sealed class UsageException(string message) : Exception(message);
