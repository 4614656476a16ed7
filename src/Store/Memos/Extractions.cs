namespace MemoPipeline.Store.Memos;

/// <summary>What the extractor made of each file. The store keeps it, and does not look into it.</summary>
internal static class Extractions
{
    /// <summary>The stored detail of an extraction, and the file that it was read from.</summary>
    public static (long FileId, byte[] Detail) ExtractionById(this Session session, long id) =>
        session.First<(long, byte[])>("select file_id, detail from extractions where id = @id", new { id });
}
