using System.Buffers.Binary;

namespace StoryGen.Workbench.Running;

/// <summary>An image of a page, with that page's size.</summary>
public sealed record Picture(string Url, int Width, int Height)
{
    internal const int PngHeaderLength = 24;

    internal static Picture FromPng(byte[] png) =>
        new(
            $"data:image/png;base64,{Convert.ToBase64String(png)}",
            BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)),
            BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20))
        );
}
