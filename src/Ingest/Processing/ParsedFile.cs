using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;

namespace MemoPipeline.Ingest.Processing;

/// <summary>A file that has been read but not yet saved.</summary>
/// <param name="Content">Whatever it holds, if that is no memos.</param>
/// <param name="Readings">Its memos, packed. Hundreds wait at a time, and the collector would copy each whole extraction twice.</param>
internal sealed record ParsedFile(StoredFile File, FileContent Content, List<MemoReading> Readings)
{
    public static ParsedFile Of(StoredFile file, byte[] bytes, ActiveModel model)
    {
        var content = FileReader.Read(file, bytes, model.Extractor);
        var memos = content.Memos ?? [];
        memos.ForEach(memo => StoredExtractions.CheckNumber(memo, file));
        return new ParsedFile(
            file,
            content with
            {
                Memos = null,
            },
            memos.ConvertAll(memo => StoredExtractions.From(memo, model.Name))
        );
    }

    public static ParsedFile Failure(StoredFile file, string error) => new(file, new FileContent { Error = error }, []);
}
