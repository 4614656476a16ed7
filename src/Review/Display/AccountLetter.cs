using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Review.Display;

/// <summary>What one position's holder is told: a few labelled lines, and the cautions on them.</summary>
internal sealed record LetterEntry(List<(string Label, string Text)> Facts, List<string> Cautions);

/// <summary>The notice to one account on its contracts that have changed or are about to. It rests on approved memos alone.</summary>
internal sealed record AccountLetter(string Account, List<LetterEntry> Entries)
{
    /// <summary>How far ahead announced changes are included.</summary>
    public const int DaysAhead = 45;

    public const string Closing = "This summarises OCC's information memos. The memos themselves govern.";

    /// <summary>Null if there is nothing to tell of the position.</summary>
    public static LetterEntry? EntryFor(PositionLine line, NoticeFinder notices, HashSet<int> underProposal, DateOnly today)
    {
        if (line is not { Carried: { } carried } || line.Contract?.Expiration < today)
        {
            return null;
        }

        var last = Dates.Earlier(
            carried.Expiration ?? DateOnly.MaxValue,
            carried.Terms?.AcceleratedExpiration ?? DateOnly.MaxValue
        );
        var told = new[] { line.Contract?.Root ?? carried.Root, carried.Root }
            .Where(root => root == carried.Root || carried.Moves.Exists(move => move.Old == root && move.Date > today))
            .SelectMany(notices.AllOn)
            .Where(notice => !(notice.Until < today) && notice.From <= last)
            .DistinctBy(notice => notice.Message)
            .ToLookup(notice => notice.Basis == NoticeBasis.Memo, notice => notice.Message);
        List<string> cautions =
        [
            .. line.Doubts.Select(doubt => EventPhrases.Capitalised(doubt.TrimEnd('.')) + "."),
            .. carried.Cautions.Where(caution => !IsOnlyAboutLater(caution, today)).Select(caution => caution.Message),
            .. underProposal
                .Intersect(carried.Memos.Concat(carried.Terms?.Memos.Select(m => m.Memo.Number ?? 0) ?? []))
                .Select(number => $"A change to our reading of memo {number} is proposed, and is not yet decided."),
            .. told[false],
        ];
        if (carried.Moves.Count + told[true].Count() + cautions.Count == 0)
        {
            return null;
        }

        List<(string, string)> facts =
        [
            ("You held", ContractText.Held(line)),
            .. carried
                .Moves.Where(move => move.Source.Memo.Event != MemoEvent.SettlementNotice)
                .Select(move => (move.Date > today ? "Coming" : "What happened", Describe(move))),
            (
                "You then hold",
                carried.Moves.Count == 0 ? "The same." : ContractText.Position(carried.Quantity, carried.Contract, carried.Symbol)
            ),
            ("Each delivers", carried.Delivers ?? "No approved memo says."),
            .. told[true].Select(message => ("Please note", message)),
            .. Deadlines(carried, last, today).Select(deadline => ("Deadline", deadline)),
            .. carried.Memos.Count == 0 ? [] : new[] { ("OCC's memos", string.Join(", ", carried.Memos)) },
        ];
        return new LetterEntry(facts, cautions);
    }

    public string ToText(DateOnly today)
    {
        var entries = Entries.Select(entry =>
            string.Join(
                '\n',
                entry
                    .Facts.Concat(entry.Cautions.Select(caution => ("Caution", caution)))
                    .Select(fact => $"{fact.Item1 + ":",-16}{fact.Item2}")
            )
        );
        return string.Join("\n\n", [$"Notice to account {Account}, {today.Iso()}", .. entries, Closing]) + "\n";
    }

    /// <summary>The deadline and the notices already give these days.</summary>
    private static bool IsOnlyAboutLater(Caution caution, DateOnly today) =>
        caution.Code == CautionCode.Expired || (caution.Code == CautionCode.ComponentExpired && caution.Since > today);

    private static string Describe(RootMove move) =>
        move.Source.Memo.Event == MemoEvent.CashInLieu
            ? $"On {move.Date.Iso()}, the cash for a fraction of a share was fixed."
            : $"On {move.Date.Iso()}, {EventPhrases.An(move.Source.Memo.Event)}: {ContractText.Effect(move)}";

    private static IEnumerable<string> Deadlines(CarriedPosition carried, DateOnly last, DateOnly today)
    {
        if (carried.Moves.Find(move => move.Date > today) is { } coming)
        {
            yield return $"To trade or exercise on the present terms, act before the open on {coming.Date.Iso()}.";
        }

        if (carried.Contract is not null)
        {
            yield return (last < today, carried.Quantity < 0) switch
            {
                (true, _) => $"The contracts expired on {last.Iso()}.",
                (_, true) => $"You may be assigned until the contracts expire on {last.Iso()}.",
                _ => $"The contracts expire on {last.Iso()}. Exercise instructions are due no later than 5:30 pm New York time "
                    + "that day, and your broker may ask for them earlier.",
            };
        }
    }
}
