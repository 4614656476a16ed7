namespace MemoPipeline.Store.Memos;

/// <summary>What the extractor made of each file. The store keeps it, and does not look into it.</summary>
internal sealed class Extractions(Session session)
{
    /// <summary>The stored detail of an extraction, and the file that it was read from.</summary>
    public (long FileId, byte[] Detail) ById(long id) =>
        session.First<(long, byte[])>("select file_id, detail from extractions where id = @id", new { id });
}
