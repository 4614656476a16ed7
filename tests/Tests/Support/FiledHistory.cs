using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Upkeep;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Support;

/// <summary>A few memos in a database. Each answer about cautions or notices is also held against the views.</summary>
internal sealed class FiledHistory(Scratch scratch)
{
    private readonly LedgerQueries ask = new(scratch.Db);

    public int Waiting => scratch.Count("heads where status = 'needs_review'");

    /// <param name="arrivals">Each a <see cref="Memo"/> or a <see cref="ListedMemo"/>.</param>
    public static void InBothOrders(object[] arrivals, Action<FiledHistory> check)
    {
        foreach (var order in new[] { arrivals, [.. arrivals.Reverse()] })
        {
            using var s = new Scratch(inMemory: true);
            foreach (var arrival in order)
            {
                if (arrival is ListedMemo listed)
                {
                    s.Db.Write(session => new ListingFiler(session).File([listed]));
                }
                else
                {
                    s.File((Memo)arrival);
                }
            }

            check(new FiledHistory(s));
            Assert.Empty(DatabaseVerifier.Problems(s.Db));
        }
    }

    public ContractTerms Terms(string root, string day) => ask.Terms(root, Day(day));

    public string Cautions(string root, string day)
    {
        var codes = Joined(Remarks(root, day).Cautions.Select(caution => caution.Code));
        Assert.Equal(codes, Joined(scratch.Sql($"select code from cautions where {On(root, day, "since", "until")}")));
        return codes;
    }

    /// <summary>Each as its kind and basis.</summary>
    public string Notices(string root, string day)
    {
        var kinds = Joined(Remarks(root, day).Notices.Select(notice => $"{notice.Kind.Name()}|{notice.Basis.Name()}"));
        Assert.Equal(
            kinds,
            Joined(scratch.Sql($"select kind, basis from notices where {On(root, day, "valid_from", "valid_to")}"))
        );
        return kinds;
    }

    /// <summary>What becomes of ten calls at 40.</summary>
    public string Carry(string root, string from, string to, string expiration = "271217")
    {
        var carried = ask.Position($"{root}{expiration}C00040000", 10, Day(from), Day(to));
        return $"{carried.Status.Spelling()} {carried.Quantity.Plain()} {carried.Root} {carried.Contract.Strike.Plain()}";
    }

    public string CarryFuture(string root, string from, string to)
    {
        var carried = ask.Position(root, 10, Day(from), Day(to));
        return $"{carried.Status.Spelling()} {carried.Quantity.Plain()} {carried.Root}";
    }

    private static string On(string root, string day, string from, string to) =>
        $"root = '{root}' and cast({from} as text) <= '{day}' and coalesce(cast({to} as text), '9') > '{day}'";

    private static string Joined(IEnumerable<string> words) => string.Join(' ', words.Distinct().Order(StringComparer.Ordinal));

    private (List<Caution> Cautions, List<RootNotice> Notices) Remarks(string root, string day)
    {
        try
        {
            var terms = Terms(root, day);
            return (terms.Cautions, terms.Notices);
        }
        catch (NoTermsException e)
        {
            return (e.Cautions, e.Notices);
        }
    }
}
