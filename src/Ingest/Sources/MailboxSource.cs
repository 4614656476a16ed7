using MailKit;
using MailKit.Net.Imap;
using MailKit.Search;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Sources;
using MimeKit;

namespace MemoPipeline.Ingest.Sources;

/// <summary>
/// Stores the messages that appear in an IMAP folder, and never changes, moves or deletes one. Messages and the cursor that passes
/// them are written together, so a kill loses none; the same bytes are stored once, so reading a folder again doubles none.
/// </summary>
internal sealed class MailboxSource(Database database, MailboxSettings settings)
{
    private const int MessagesInBatch = 25;
    private const long BytesInBatch = 8 * 1024 * 1024;

    private readonly MailboxMessages messages = new(settings);

    /// <summary>Another server, account or folder has numbers of its own, even under the same name.</summary>
    private string FolderKey => $"{settings.Name}: {settings.User} at {settings.Host}, {settings.Folder}";

    /// <summary>The new documents from listed senders that passes have stored.</summary>
    public int Stored { get; private set; }

    /// <summary>The new messages from other senders.</summary>
    public int Ignored { get; private set; }

    /// <summary>The errors of the new messages that were refused unread.</summary>
    public List<string> Refused { get; } = [];

    public static string NameOf(MailboxSettings settings) => $"mailbox {settings.Name}";

    /// <summary>Whether a pass would have anything to store or to report. It fetches no message, and writes nothing.</summary>
    public async Task<bool> HasNewsAsync(CancellationToken cancel)
    {
        using var connection = new ImapConnection(database, settings);
        try
        {
            var folder = await connection.OpenAsync(mayAskForToken: false, cancel);
            var unread = await UnreadAsync(folder, CursorOf(folder), cancel);
            await connection.CloseAsync(cancel);
            return unread.Count > 0;
        }
        catch (Exception e) when (ImapConnection.IsFault(e, cancel))
        {
            return true;
        }
    }

    /// <summary>
    /// Reads the folder to its end, and returns the first fault if there was one. The caller holds the mailbox's lease.
    /// </summary>
    public async Task<string?> PollAsync(CancellationToken cancel = default)
    {
        var (before, faults) = (Stored, new List<string>());
        using var connection = new ImapConnection(database, settings);
        try
        {
            await ReadAsync(await connection.OpenAsync(mayAskForToken: true, cancel), connection, faults, cancel);
            await connection.CloseAsync(cancel);
        }
        catch (Exception e) when (ImapConnection.IsFault(e, cancel))
        {
            faults.Insert(0, connection.Explain(e));
        }

        database.Write(session =>
            new SourceStates(session).RecordPass(NameOf(settings), Stored - before, faults.FirstOrDefault())
        );
        return faults.FirstOrDefault();
    }

    private static async Task<List<UniqueId>> UnreadAsync(IMailFolder folder, MailCursor cursor, CancellationToken cancel)
    {
        if (folder.Count == 0)
        {
            return [];
        }

        // A range that ends in * always includes the last message, even if that is below its start.
        var first = new UniqueId(cursor.Missed.Append(cursor.LastUid + 1).Min());
        var found = await folder.SearchAsync(SearchQuery.Uids(new UniqueIdRange(first, UniqueId.MaxValue)), cancel);
        return [.. found.Where(uid => uid.Id > cursor.LastUid || cursor.Missed.Contains(uid.Id)).Order()];
    }

    /// <summary>
    /// A folder that was made again, or restored from a backup, numbers its messages anew and is read from its start.
    /// </summary>
    private MailCursor CursorOf(IMailFolder folder) =>
        database.Read(session => new MailCursors(session).Of(FolderKey)) is { } cursor
        && cursor.UidValidity == folder.UidValidity
        && !(folder.UidNext?.Id <= cursor.LastUid)
            ? cursor
            : new MailCursor(folder.UidValidity, 0, []);

    private async Task ReadAsync(IMailFolder folder, ImapConnection connection, List<string> faults, CancellationToken cancel)
    {
        var cursor = CursorOf(folder);
        var unread = await UnreadAsync(folder, cursor, cancel);
        var (last, missed) = (cursor.LastUid, cursor.Missed.Intersect(unread.Select(uid => uid.Id)).ToHashSet());
        var batch = new List<IncomingFile>();
        foreach (var uids in unread.Chunk(MessagesInBatch))
        {
            var summaries = await folder.FetchAsync(uids, MessageSummaryItems.UniqueId | MessageSummaryItems.Size, cancel);
            foreach (var uid in uids)
            {
                try
                {
                    batch.Add(await FetchAsync(folder, uid, summaries.FirstOrDefault(s => s.UniqueId == uid)?.Size, cancel));
                    missed.Remove(uid.Id);
                }
                catch (Exception e) when (e is ImapCommandException or MessageNotFoundException)
                {
                    // It holds up no other. If it has been deleted, the next pass does not find it.
                    missed.Add(uid.Id);
                    faults.Add($"Message {uid.Id} could not be fetched. {connection.Explain(e)}");
                }

                last = Math.Max(last, uid.Id);
                if (uid == uids[^1] || batch.Sum(file => file.Size) > BytesInBatch)
                {
                    Store(batch, new MailCursor(folder.UidValidity, last, [.. missed]));
                    batch.Clear();
                }
            }
        }
    }

    private async Task<IncomingFile> FetchAsync(IMailFolder folder, UniqueId uid, uint? size, CancellationToken cancel)
    {
        if (size is null)
        {
            throw new MessageNotFoundException("The server did not give its size.");
        }

        if (size <= DocumentLimits.Bytes)
        {
            await using var stream = await folder.GetStreamAsync(uid, cancel);

            // Exchange only estimates a message's size.
            if (DiskFiles.ReadAtMost(stream, DocumentLimits.Bytes) is { } bytes)
            {
                return messages.Fetched(folder.UidValidity, uid.Id, bytes);
            }
        }

        var request = new FetchRequest(
            MessageSummaryItems.UniqueId,
            [HeaderId.From, HeaderId.Subject, HeaderId.Date, HeaderId.MessageId]
        );
        var summaries = await folder.FetchAsync([uid], request, cancel);
        return messages.TooLarge(summaries.FirstOrDefault(s => s.UniqueId == uid)?.Headers ?? [], size.Value);
    }

    private void Store(List<IncomingFile> batch, MailCursor cursor)
    {
        var added = database.Write(session =>
        {
            new MailCursors(session).Set(FolderKey, cursor);
            return batch.FindAll(file => new FileQueue(session).Receive(file).IsNew);
        });
        Stored += added.Count(file => !file.IsPassedOver);
        Ignored += added.Count(file => file.IsPassedOver);
        Refused.AddRange(
            added.Where(file => file.FirstStatus == FileStatus.Failed).Select(file => $"{file.Source}: {file.Refusal}")
        );
    }
}
