using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Books;

/// <summary>A file of positions that is kept under a name.</summary>
internal sealed record SavedBook
{
    public string Name { get; init; } = "";
    public string FileName { get; init; } = "";

    /// <summary>The day on which the positions were held.</summary>
    public string HeldOn { get; init; } = "";
    public string? OpenedColumn { get; init; }

    /// <summary>Null for whatever day it is looked at.</summary>
    public string? CarryTo { get; init; }

    /// <summary>It is carried through memos that await review, too.</summary>
    public bool Unreviewed { get; init; }

    /// <summary>The roles set by hand, as <c>ROLE=HEADING</c>, one to a line.</summary>
    public string ColumnRoles { get; init; } = "";
    public string SavedBy { get; init; } = "";
    public string SavedAt { get; init; } = "";
}

/// <summary>The firm's own holdings. They are confidential: only their roots are used elsewhere, and never a quantity.</summary>
internal sealed class SavedBooks(Session session)
{
    private const string Columns =
        "name, file_name, held_on, opened_column, carry_to, unreviewed, column_roles, saved_by, saved_at";

    public List<SavedBook> All() => session.Query<SavedBook>($"select {Columns} from books order by name");

    public SavedBook? Named(string name) =>
        session.First<SavedBook>($"select {Columns} from books where name = @name", new { name });

    /// <summary>The file, with the day held and the columns as they were saved.</summary>
    public BookContent Open(SavedBook book) =>
        new(
            ContentOf(book),
            Dates.Parse(book.HeldOn)!.Value,
            book.OpenedColumn,
            book.ColumnRoles.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        );

    public byte[] ContentOf(SavedBook book) =>
        session.First<byte[]>("select content from books where name = @Name", new { book.Name })!;

    /// <param name="roots">Those that the positions have had, have, and are known to be going to have.</param>
    public void Save(SavedBook book, byte[] content, IEnumerable<string> roots)
    {
        Remove(book.Name);
        new AuditLog(session).Add(book.SavedBy, AuditAction.BookSaved, $"book {book.Name}", $"Held on {book.HeldOn}.");
        session.Execute(
            $"""
            insert into books ({Columns}, content)
            values (@Name, @FileName, @HeldOn, @OpenedColumn, @CarryTo, @unreviewed, @ColumnRoles, @SavedBy, @Now, @content)
            """,
            new
            {
                book.Name,
                book.FileName,
                book.HeldOn,
                book.OpenedColumn,
                book.CarryTo,
                unreviewed = book.Unreviewed ? 1 : 0,
                book.ColumnRoles,
                book.SavedBy,
                session.Now,
                content,
            }
        );
        session.Execute(
            "insert into book_roots (root, book) values (@root, @Name)",
            roots.Distinct().Select(root => new { root, book.Name })
        );
    }

    public bool Delete(string name, string actor)
    {
        var isRemoved = Remove(name);
        if (isRemoved)
        {
            new AuditLog(session).Add(actor, AuditAction.BookDeleted, $"book {name}");
        }

        return isRemoved;
    }

    private bool Remove(string name)
    {
        session.State<WatchedSymbols>().Forget();
        session.Execute("delete from book_roots where book = @name", new { name });
        return session.Execute("delete from books where name = @name", new { name }) > 0;
    }

    /// <summary>A book is watched under the roots that its positions go on to, as well.</summary>
    public void Follow(IEnumerable<RootMove> moves)
    {
        var held = moves.Where(move => move.Old != move.New && session.State<WatchedSymbols>().In(session).Contains(move.Old));
        var added = session.Execute(
            """
            insert into book_roots (root, book) select @New, r.book from book_roots r join books b on b.name = r.book
            where r.root = @Old and b.held_on < @day on conflict do nothing
            """,
            held.Select(move => new
            {
                move.Old,
                move.New,
                day = move.Date.Iso(),
            })
                .ToList()
        );
        if (added > 0)
        {
            session.State<WatchedSymbols>().Forget();
        }
    }
}
