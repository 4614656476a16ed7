using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Holdings.Columns;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Queries;
using Microsoft.AspNetCore.Authorization;

namespace MemoPipeline.Review.Pages;

/// <summary>The account notices of a saved book. They have holdings, so viewers cannot open them.</summary>
[Authorize(Roles = nameof(Role.Analyst))]
[ResponseCache(NoStore = true)]
internal sealed partial class LettersModel(Database database) : PageModel
{
    public SavedBook Book { get; private set; } = null!;
    public List<string> Columns { get; private set; } = [];

    /// <summary>The column that tells accounts apart. Without one, the book is one account.</summary>
    public string? AccountColumn { get; private set; }
    public List<AccountLetter> Letters { get; private set; } = [];

    /// <summary>The rows that look like options and could not be read. No notice speaks of them.</summary>
    public int Unread { get; private set; }
    public DateOnly Today => database.Today;

    public IActionResult OnGet(string? book, string? by, string? account, bool download)
    {
        Book = database.Read(s => new SavedBooks(s).Named(book ?? ""))
            ?? throw new UserErrorException("There is no such book. Save one under Positions.");
        var saved = database.Read(s => new SavedBooks(s).Open(Book));
        var (file, heldOn) = (new PositionFile(saved.Bytes, new ColumnChoices(saved.Columns)), saved.HeldOn);
        var rows = file.Read(heldOn, Book.OpenedColumn);
        Columns = [.. file.Columns];
        AccountColumn = Request.Query.ContainsKey(nameof(by))
            ? Columns.Find(column => column == by)
            : Columns.Find(AccountHeading().IsMatch);
        Letters = new LedgerQueries(database).Ask(lookup =>
        {
            var carrier = new BookCarrier(lookup.Carrier, heldOn, Dates.Later(heldOn, Today.AddDays(AccountLetter.DaysAhead)));
            return Write(rows.Select(carrier.Carry), file, lookup.Notices);
        });
        Letters.RemoveAll(letter => account is not null && letter.Account != account);
        var name = string.Concat((account ?? Book.Name).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        var text = string.Join("\f\n", Letters.Select(letter => letter.ToText(Today)));
        return download
            ? File(Encoding.UTF8.GetBytes(text), "application/octet-stream", $"notices-{name}-{Today.Iso()}.txt")
            : Page();
    }

    private List<AccountLetter> Write(IEnumerable<PositionLine> lines, PositionFile file, NoticeFinder notices)
    {
        var (entries, column) = (new List<(string Account, LetterEntry Entry)>(), Columns.IndexOf(AccountColumn!));
        var underProposal = database.Read(s => new DueWork(s, Today, forViewer: false).UnderProposal());
        foreach (var line in lines)
        {
            Unread += line.Carried is null && line.Status != PositionStatus.NotAnOption ? 1 : 0;
            if (AccountLetter.EntryFor(line, notices, underProposal, Today) is { } entry)
            {
                var named = column < 0 ? Book.Name : file.CellsOf(line.Held).ElementAt(column).Trim();
                entries.Add((named.Length > 0 ? named : "not named", entry));
            }
        }

        return
        [
            .. entries.GroupBy(
                row => row.Account,
                (account, own) => new AccountLetter(account, [.. own.Select(row => row.Entry)])
            ),
        ];
    }

    [GeneratedRegex(
        @"^(?:client ?)?(?:account|acct|a/c|portfolio)(?:[ _.]*(?:number|num|no|id|name|code|#)\.?)?$",
        Patterns.AnyCase
    )]
    private static partial Regex AccountHeading();
}
