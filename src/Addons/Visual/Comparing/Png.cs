using System.Buffers.Binary;
using System.IO.Compression;
using StbImageSharp;

namespace StoryGen.Visual;

/// <summary>Reads any PNG, and writes the plainest kind.</summary>
internal static class Png
{
    /// <summary>A chunk's length, type and checksum.</summary>
    private const int ChunkFrame = 12;

    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(start =>
                Enumerable.Range(0, 8).Aggregate((uint)start, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))
            ),
    ];

    private static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <exception cref="InvalidDataException">The file is not a sound PNG.</exception>
    public static Bitmap Decode(byte[] file)
    {
        Verify(file);
        try
        {
            var image = ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha);
            return new(image.Width, image.Height, image.Data);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException("its pixels cannot be decoded", error);
        }
    }

    public static byte[] Encode(Bitmap bitmap)
    {
        byte[] header = [.. BigEndian((uint)bitmap.Width), .. BigEndian((uint)bitmap.Height), 8, 6, 0, 0, 0];
        using var rows = new MemoryStream();
        using (var deflated = new ZLibStream(rows, CompressionLevel.Optimal))
        {
            for (var y = 0; y < bitmap.Height; y++)
            {
                deflated.WriteByte(0);
                deflated.Write(bitmap.Row(y));
            }
        }

        return
        [
            .. Signature,
            .. Chunk([.. "IHDR"u8, .. header]),
            .. Chunk([.. "IDAT"u8, .. rows.ToArray()]),
            .. Chunk("IEND"u8),
        ];
    }

    // The decoder skips checksums, so a damaged file would look like a change in the story.
    private static void Verify(ReadOnlySpan<byte> file)
    {
        if (!file.StartsWith(Signature))
        {
            throw new InvalidDataException(
                file.IsEmpty ? "it is empty"
                : file.StartsWith(Signature[..4]) && file.Length >= Signature.Length
                    ? "its line ends were converted, as Git does without \"*.png binary\" in .gitattributes"
                : "it is not a PNG file"
            );
        }

        var rest = file[Signature.Length..];
        while (rest.Length >= ChunkFrame)
        {
            var length = BinaryPrimitives.ReadUInt32BigEndian(rest);
            if (length > rest.Length - ChunkFrame)
            {
                break;
            }

            var typeAndData = rest.Slice(4, 4 + (int)length);
            if (Crc(typeAndData) != BinaryPrimitives.ReadUInt32BigEndian(rest[(4 + typeAndData.Length)..]))
            {
                throw new InvalidDataException("a checksum is wrong");
            }

            if (typeAndData.StartsWith("IEND"u8))
            {
                return;
            }

            rest = rest[(ChunkFrame + (int)length)..];
        }

        throw new InvalidDataException("it is cut short");
    }

    private static byte[] Chunk(ReadOnlySpan<byte> typeAndData) =>
        [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(Crc(typeAndData))];

    private static byte[] BigEndian(uint value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var next in bytes)
        {
            crc = CrcTable[(byte)(crc ^ next)] ^ (crc >> 8);
        }

        return ~crc;
    }
}
