using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Ledger.Answering;

/// <summary>Answers what a root or a contract delivers, with the cautions on that answer.</summary>
internal sealed class TermsLookup(IMemoArchive archive)
{
    public IMemoArchive Archive => archive;
    public CautionFinder Cautions { get; } = new(archive);
    public NoticeFinder Notices { get; } = new(archive);

    public PositionCarrier Carrier => new(archive, Cautions, Notices);

    /// <exception cref="NoTermsException">No memo on file says.</exception>
    public ContractTerms TermsOf(string root, DateOnly day)
    {
        var period = archive.FamilyOf(root).PeriodOf(root, day) ?? throw NoTerms(root, day, null);
        return Answer(period, day, [], Cautions.On(period, day));
    }

    /// <summary>A contract's terms are those of its last day at the latest, whatever became of its root.</summary>
    /// <exception cref="NoTermsException">No memo on file says.</exception>
    public ContractTerms TermsOf(OptionSymbol contract, DateOnly day)
    {
        var life = ContractLife.Of(contract.Root, contract.Expiration, day, archive.FamilyOf(contract.Root));
        if (life.Period is not { } period)
        {
            throw NoTerms(contract.Root, life.LastDay, contract);
        }

        string?[] notes = [life.BroughtForward, Became(contract, life.LastDay)];
        return Answer(period, life.LastDay, notes.OfType<string>(), [.. Cautions.On(period, life.LastDay), .. life.Cautions]);
    }

    /// <summary>A contract that expires or is exercised while cash is pending settles for the cash that a later memo fixed.</summary>
    /// <exception cref="NoTermsException">No memo on file says.</exception>
    public ContractTerms SettledTermsOf(OptionSymbol contract, DateOnly day)
    {
        var (terms, family) = (TermsOf(contract, day), archive.FamilyOf(contract.Root));
        if (
            family.PeriodOf(terms.Root, terms.AsOf) is not { } pending
            || family.After(pending) is not { } next
            || !FixesCashOf(pending, next)
        )
        {
            return terms;
        }

        var stale = AnswerNotes
            .On(pending, family)
            .Concat(terms.Cautions.Where(c => c.Code == CautionCode.Conditional).Select(c => c.Message));
        var cautions = Caution.Merge([
            .. terms.Cautions.Where(c => c.Code != CautionCode.Conditional),
            .. Cautions.On(next, next.From),
        ]);
        var note = AnswerNotes.CashFixedIn(next);
        return terms with
        {
            Deliverables = next.Deliverables,
            Cautions = cautions,
            Warnings = [.. terms.Warnings.Except(stale).Prepend(note).Union(cautions.Select(c => c.Message))],
        };
    }

    private static bool FixesCashOf(TermsPeriod pending, TermsPeriod next) =>
        next.Root == pending.Root
        && next.Memos[^1].Memo.Event switch
        {
            MemoEvent.CashInLieu => pending.Deliverables.Any(DeliverableKind.CashInLieu),
            MemoEvent.CashSettlement => pending.Deliverables is [{ Kind: DeliverableKind.Undetermined }],
            _ => false,
        };

    private ContractTerms Answer(TermsPeriod period, DateOnly day, IEnumerable<string> notes, List<Caution> cautions)
    {
        var family = archive.FamilyOf(period.Root);
        var arrivals = family.Moves.Where(m => m.New == period.Root && m.Old != period.Root && period.Memos.Contains(m.Source));
        var notices = Notices.On(period.Root, day);
        return new ContractTerms(
            period.Root,
            day,
            period.Multiplier,
            period.Deliverables,
            period.Pricing,
            [.. period.Memos.Select(m => m.Memo.Number).OfType<int>()],
            [.. AnswerNotes.On(period, family), .. notes, .. notices.Select(n => n.Message), .. cautions.Select(c => c.Message)]
        )
        {
            ValidFrom = period.From,
            ValidTo = period.To,
            Settlement = period.Settlement,
            AcceleratedExpiration = period.AcceleratedExpiration,
            FormerRoots = [.. arrivals.Select(m => m.Old).Distinct()],
            Cautions = cautions,
            Notices = notices,
        };
    }

    /// <summary>What contracts became that had this very symbol before its root's last adjustment.</summary>
    private string? Became(OptionSymbol contract, DateOnly day)
    {
        var last = archive
            .FamilyOf(contract.Root)
            .Moves.FindLast(m => m.Old == contract.Root && m.Date <= day && m.Adjustment.Series.Count == 0 && m.AltersContracts);
        if (last is null || contract.Expiration.DaysAfter(last.Date) > OptionRoot.LongestListedLife)
        {
            return null;
        }

        var carried = Carrier.Carry(contract, 1, last.Date.AddDays(-1), day);
        var count = carried.Quantity == 1 ? "" : $"{carried.Quantity.Plain()} of ";
        return carried.Contract == contract && carried.Quantity == 1
            ? null
            : $"A {contract} held before {last.Date.Iso()} became {count}{carried.Symbol} ({last.Source.Name}).";
    }

    private NoTermsException NoTerms(string root, DateOnly day, OptionSymbol? contract)
    {
        var cautions = Cautions.WithoutTerms(root, day);
        var notices = Notices.On(root, day);
        var became = contract is null ? null : Became(contract, day);
        IEnumerable<string?> sentences =
        [
            $"No memo on file gives the terms of {root} on {day.Iso()}{(day == contract?.Expiration ? ", when the contract expired" : "")}.",
            became,
            .. AnswerNotes.WithoutTerms(root, day, archive.FamilyOf(root)),
            .. notices.Select(notice => notice.Message),
            .. cautions.Where(c => c.Code != CautionCode.AwaitingReview).Select(c => c.Message),
        ];
        return new NoTermsException(string.Join(' ', sentences.OfType<string>()), cautions) { Notices = notices };
    }
}
