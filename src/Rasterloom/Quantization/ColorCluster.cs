using System.Runtime.Intrinsics;

namespace Rasterloom;

/// <summary>Weighted colours added up: a bin of the histogram, or the bins that one palette entry stands for.</summary>
/// <param name="Sum">The weighted sums of blue, green, red and alpha.</param>
/// <param name="Weight">The sum of the weights.</param>
/// <param name="OpaqueWeight">The part of the weight that is opaque colours'.</param>
internal readonly record struct ColorCluster(Vector256<double> Sum, double Weight, double OpaqueWeight)
{
    /// <summary>The mean colour. Where opaque colours weigh most, it is opaque, so that they stay so.</summary>
    internal uint Color
    {
        get
        {
            Vector256<double> mean = Sum / Weight + Vector256.Create(0.5);
            return Argb.Of(2 * OpaqueWeight >= Weight ? 255 : (int)mean[3], (int)mean[2], (int)mean[1], (int)mean[0]);
        }
    }

    /// <summary>The squared error of a set of colours about their mean is a constant less this.</summary>
    internal double Explained => Weight == 0 ? 0 : Vector256.Dot(Sum, Sum) / Weight;

    /// <summary>An error in a faint colour shows less, so such pixels weigh less, down to an eighth.</summary>
    internal static ColorCluster Of(ColorSum bin)
    {
        double opacity = Math.Max(bin.Alpha / (255.0 * bin.Count), 0.125);
        double weight = bin.Count * opacity;
        Vector256<double> sum = Vector256.Create((double)bin.Blue, bin.Green, bin.Red, bin.Alpha) * opacity;
        return new(sum, weight, opacity == 1 ? weight : 0);
    }

    public static ColorCluster operator +(in ColorCluster a, in ColorCluster b) =>
        new(a.Sum + b.Sum, a.Weight + b.Weight, a.OpaqueWeight + b.OpaqueWeight);

    public static ColorCluster operator -(in ColorCluster a, in ColorCluster b) =>
        new(a.Sum - b.Sum, a.Weight - b.Weight, a.OpaqueWeight - b.OpaqueWeight);
}

/// <summary>A bin of the histogram, with its mean colour worked out.</summary>
internal readonly record struct ColorPoint(uint Color, ColorCluster Mass);
