namespace Rasterloom.Doom;

internal static class Wrap
{
    /// <summary>The remainder from 0 up to the period, for negative values too.</summary>
    internal static int Into(long value, int period)
    {
        int remainder = (int)(value % period);
        return remainder < 0 ? remainder + period : remainder;
    }
}
