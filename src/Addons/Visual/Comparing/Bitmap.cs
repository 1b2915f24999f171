namespace StoryGen.Visual;

/// <summary>Rows of pixels from the top, each of four bytes: red, green, blue and alpha.</summary>
internal sealed record Bitmap(int Width, int Height, byte[] Pixels)
{
    public const int Channels = 4;

    public Bitmap(int width, int height)
        : this(width, height, new byte[checked(width * height * Channels)]) { }

    public Span<byte> this[int x, int y] => Pixels.AsSpan(((y * Width) + x) * Channels, Channels);

    public Span<byte> Row(int y) => Pixels.AsSpan(y * Width * Channels, Width * Channels);

    public bool Contains(int x, int y) => x >= 0 && y >= 0 && x < Width && y < Height;
}
