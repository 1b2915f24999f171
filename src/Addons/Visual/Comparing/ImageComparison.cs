using static System.FormattableString;

namespace StoryGen.Visual;

/// <summary>Compares two images pixel by pixel.</summary>
internal sealed class ImageComparison(Bitmap expected, Bitmap actual, VisualSettings settings)
{
    /// <summary>
    /// How much of an edge's contrast its smoothing may change by. Moving the edge by a pixel changes at least half.
    /// </summary>
    private const double SmoothingShare = 0.25;

    private readonly int _tolerance = (int)(settings.Threshold * byte.MaxValue);
    private readonly bool _ignoresSmoothing = settings.IgnoreAntiAliasing;

    private enum Verdict
    {
        Same,
        Smoothing,
        Different,
    }

    private static ReadOnlySpan<byte> Red => [230, 0, 40, 255];

    private static ReadOnlySpan<byte> Amber => [255, 190, 0, 255];

    public static Difference Compare(Bitmap expected, Bitmap actual, VisualSettings settings)
    {
        var comparison = new ImageComparison(expected, actual, settings);
        if ((expected.Width, expected.Height) != (actual.Width, actual.Height))
        {
            return new(
                ComparisonStatus.Resized,
                $"It is {actual.Width} × {actual.Height} pixels, and was {expected.Width} × {expected.Height}.",
                comparison.Draw
            );
        }

        var (count, total) = (comparison.CountDifferent(), actual.Width * actual.Height);
        var allowed = Math.Max(settings.MaxDifferentPixels, (int)(settings.MaxDifferentRatio * total));
        return count <= allowed
            ? Difference.None
            : new(
                ComparisonStatus.Changed,
                Invariant($"{count:N0} of {total:N0} pixels {(count == 1 ? "differs" : "differ")}")
                    + (allowed > 0 ? Invariant($", and {allowed:N0} may.") : "."),
                comparison.Draw
            );
    }

    private int CountDifferent()
    {
        var count = 0;
        foreach (var y in Enumerable.Range(0, actual.Height).Where(y => !expected.Row(y).SequenceEqual(actual.Row(y))))
        {
            for (var x = 0; x < actual.Width; x++)
            {
                count += Judge(x, y) == Verdict.Different ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>The actual image in pale grey, with differences in red and tolerated smoothing in amber.</summary>
    private byte[] Draw()
    {
        var picture = new Bitmap(Math.Max(expected.Width, actual.Width), Math.Max(expected.Height, actual.Height));
        for (var y = 0; y < picture.Height; y++)
        {
            for (var x = 0; x < picture.Width; x++)
            {
                var verdict = expected.Contains(x, y) && actual.Contains(x, y) ? Judge(x, y) : Verdict.Different;
                if (verdict == Verdict.Same)
                {
                    var pixel = actual[x, y];
                    picture[x, y].Fill((byte)(204 + ((pixel[0] + pixel[1] + pixel[2]) / 15)));
                    picture[x, y][3] = byte.MaxValue;
                }
                else
                {
                    (verdict == Verdict.Different ? Red : Amber).CopyTo(picture[x, y]);
                }
            }
        }

        return Png.Encode(picture);
    }

    private Verdict Judge(int x, int y)
    {
        var before = expected[x, y];
        var after = actual[x, y];
        var verdict = Verdict.Same;
        for (var channel = 0; channel < Bitmap.Channels; channel++)
        {
            var change = Math.Abs(before[channel] - after[channel]);
            if (change > _tolerance)
            {
                if (!_ignoresSmoothing || !IsSmoothing(x, y, channel, change))
                {
                    return Verdict.Different;
                }

                verdict = Verdict.Smoothing;
            }
        }

        return verdict;
    }

    // A smoothed pixel is a blend of its neighbours. One that has the full colour of a shape or a letter is not, so new
    // colours count.
    private bool IsSmoothing(int x, int y, int channel, int change)
    {
        var (before, after) = (Surroundings(expected, x, y, channel), Surroundings(actual, x, y, channel));
        return (before.IsBlend || after.IsBlend)
            && change <= SmoothingShare * Math.Min(before.Contrast, after.Contrast);
    }

    private static (bool IsBlend, int Contrast) Surroundings(Bitmap image, int x, int y, int channel)
    {
        var own = image[x, y][channel];
        var (lowest, highest) = (own, own);
        for (var neighbour = 0; neighbour < 9; neighbour++)
        {
            var (nearX, nearY) = (x - 1 + (neighbour % 3), y - 1 + (neighbour / 3));
            if (image.Contains(nearX, nearY))
            {
                var value = image[nearX, nearY][channel];
                (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
            }
        }

        return (lowest < own && own < highest, highest - lowest);
    }
}
