namespace Rasterloom;

/// <summary>Neighbouring elements of one bank.</summary>
internal readonly record struct StoredRun(int Bank, int Start, int Length);
