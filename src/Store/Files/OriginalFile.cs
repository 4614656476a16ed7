using System.Security.Cryptography;

namespace MemoPipeline.Store.Files;

/// <summary>
/// A file's bytes, hashed and cut into pieces outside any transaction. A PDF's largest stream is a piece of its own:
/// in OCC's memos that is the same font every time, and 95% of the file.
/// </summary>
internal sealed class OriginalFile
{
    private const int SmallestSharedPiece = 64 * 1024;

    // Comparing with the last shared piece is many times quicker than hashing it again.
    private static Tuple<ReadOnlyMemory<byte>, string>? lastShared;

    public OriginalFile(byte[] bytes)
    {
        (Bytes, Sha256) = (bytes, Hash(bytes));
        var (start, end) = LargestStream(bytes);
        Pieces =
            end - start < SmallestSharedPiece
                ? [(Sha256, bytes)]
                : [Piece(bytes.AsMemory(0, start)), Shared(bytes.AsMemory(start, end - start)), Piece(bytes.AsMemory(end))];
    }

    public byte[] Bytes { get; }
    public string Sha256 { get; }
    public List<(string Sha256, ReadOnlyMemory<byte> Content)> Pieces { get; }

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Joins a stored file's pieces. A missing piece is left out, which its hash then shows.</summary>
    public static byte[] Load(Session session, string parts) =>
        parts
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(sha256 => session.First<byte[]>("select content from blobs where sha256 = @sha256", new { sha256 }) ?? [])
            .DefaultIfEmpty([])
            .Aggregate((all, piece) => [.. all, .. piece]);

    /// <summary>Stores the pieces that are new, and returns the list by which <see cref="Load"/> finds them.</summary>
    public string Save(Session session)
    {
        foreach (
            var (sha256, content) in Pieces.Where(p =>
                session.First<long>("select count(*) from blobs where sha256 = @Sha256", new { p.Sha256 }) == 0
            )
        )
        {
            session.Execute(
                "insert into blobs (sha256, content) values (@sha256, @content)",
                new { sha256, content = content.ToArray() }
            );
        }

        return string.Join(' ', Pieces.Select(p => p.Sha256));
    }

    private static (string, ReadOnlyMemory<byte>) Piece(ReadOnlyMemory<byte> content) => (Hash(content.Span), content);

    private static (string, ReadOnlyMemory<byte>) Shared(ReadOnlyMemory<byte> content)
    {
        var known = lastShared;
        if (known is null || !known.Item1.Span.SequenceEqual(content.Span))
        {
            lastShared = known = Tuple.Create((ReadOnlyMemory<byte>)content.ToArray(), Hash(content.Span));
        }

        return (known.Item2, content);
    }

    private static (int Start, int End) LargestStream(ReadOnlySpan<byte> bytes)
    {
        var (best, previous) = ((Start: 0, End: 0), 0);
        for (int found; (found = bytes[previous..].IndexOf("stream"u8)) >= 0; previous += found + "stream".Length)
        {
            best = previous > 0 && found > best.End - best.Start ? (previous, previous + found) : best;
        }

        return best;
    }
}
