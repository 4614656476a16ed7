namespace MemoPipeline.Ledger;

/// <summary>
/// Carries positions through each adjustment after one day, up to and including another. If that is the earlier, the
/// adjustments are undone.
/// </summary>
internal sealed class PositionCarrier(TermsLookup enquiry)
{
    private const int DecimalsOfFactor = 12;

    public TermsLookup Enquiry => enquiry;

    /// <summary>The root of a future, if the text is one.</summary>
    public static string? FutureIn(string text) =>
        text.Trim().ToUpperInvariant() is var root && OptionRoot.IsValid(root) && OptionRoot.IsFuture(root) ? root : null;

    public CarriedPosition Carry(OptionSymbol contract, decimal quantity, DateOnly from, DateOnly to) =>
        Carry(new OpenPosition(contract.Root, contract, quantity), from, to);

    public CarriedPosition CarryFuture(string root, decimal quantity, DateOnly from, DateOnly to) =>
        Carry(new OpenPosition(root, null, quantity), from, to);

    private CarriedPosition Carry(OpenPosition start, DateOnly from, DateOnly to)
    {
        var journey = new CarryProgress(start, from, to);
        while (true)
        {
            var books = BooksFor(journey.Held, journey.IsBackwards);
            var move = journey.Next(books.SelectMany(book => book.Moves));
            journey.Cautions.AddRange(CautionsUntil(move, journey, books));
            if (move is null)
            {
                return Arrive(journey, start, to);
            }

            journey.Take(move);
        }
    }

    /// <summary>A series that went into an ordinary root cannot be told from one that was always there, so it is not carried back.</summary>
    private List<MemoFamily> BooksFor(OpenPosition held, bool backwards)
    {
        var archive = enquiry.Archive;
        return held.Series is { } series && !backwards && archive.HasSeriesMoves(held.Root)
            ? [archive.BookFor(held.Root), archive.BookFor(FiledMemo.SeriesKey(held.Root, series))]
            : [archive.BookFor(held.Root)];
    }

    /// <summary>The cautions on the days that the position spends under its present root.</summary>
    private IEnumerable<Caution> CautionsUntil(RootMove? next, CarryProgress journey, List<MemoFamily> books)
    {
        var ((first, last), root) = (journey.DaysUntil(next), journey.Held.Root);
        var onSeries = books
            .Skip(1)
            .SelectMany(book => ReviewGaps.On(root, book))
            .Where(gap => gap.Earliest <= last && gap.Latest >= first);
        return first > last ? [] : enquiry.Cautions.Between(root, first, last).Concat(onSeries.Select(gap => gap.Caution));
    }

    private CarriedPosition Arrive(CarryProgress journey, OpenPosition start, DateOnly day)
    {
        var (held, book) = (journey.Held, enquiry.Archive.BookFor(journey.Held.Root));
        var life = held.Contract is null ? null : ContractLife.Of(held.Contract, day, book);
        var (terms, lastDay) = life is null ? (book.PeriodOf(held.Root, day), day) : (life.Period, life.LastDay);

        // Terms that a standard root had long ago are no reason to doubt its present contracts.
        terms = terms?.IsStale(lastDay) == true && OptionRoot.IsStandard(held.Root) && journey.Moves.Count == 0 ? null : terms;
        var onTerms = terms is null
            ? enquiry
                .Cautions.WithoutTerms(held.Root, lastDay)
                .Where(c => !OptionRoot.IsStandard(held.Root) || c.Code == CautionCode.ReferenceDiffers)
            : enquiry.Cautions.On(terms, lastDay);
        if (life?.Expiration < journey.HeldOn && start.Contract!.Expiration >= journey.HeldOn)
        {
            journey.Notes.Add(
                $"{held.Root} had ended before the day held, so this is an old record or another issuer's contract"
            );
        }

        var cautions = Caution.Merge([.. journey.Cautions, .. onTerms, .. life?.Cautions ?? []]);
        string?[] notes =
        [
            .. cautions
                .Where(c => c.Code == CautionCode.AwaitingReview)
                .Select(c => $"{(c.Memo is { } n ? $"memo {n}" : "an unnumbered memo")} awaits review"),
            .. journey.Notes,
            journey.Moves.Count > 0 && !journey.IsBackwards && terms is not null
                ? $"delivers {terms.Deliverables.Describe()}"
                : null,
            terms is null && OptionRoot.IsAdjusted(held.Root) ? $"no memo in force says what {held.Root} delivers" : null,
            life?.BroughtForward,
            journey.IsBackwards ? null : AnswerNotes.Anticipated(held.Root, lastDay, book),
            terms is null ? null : AnswerNotes.FixedLater(terms, book),
            .. cautions.Where(c => c.Code != CautionCode.AwaitingReview).Select(c => c.Message),
        ];
        var isAsSpelled = held.Contract == start.Contract && held.Contract?.Spelling is { Root.Length: > 0 };
        var symbol = isAsSpelled ? held.Contract!.Spelling!.Text : held.Contract?.ToString() ?? held.Root;
        var memos = journey.Moves.Select(m => m.Source.Memo.Number).OfType<int>().Distinct();
        return new CarriedPosition(symbol, held.Quantity, [.. memos], [.. notes.OfType<string>().Distinct()])
        {
            Status = StatusOf(journey, cautions),
            PremiumFactor = Math.Round(1 / held.Growth, DecimalsOfFactor),
            Cautions = cautions,
            Root = held.Root,
            Contract = held.Contract,
            Inexact = journey.Notes,
            Terms = terms,
            Moves = journey.Moves,
        };
    }

    private static string StatusOf(CarryProgress journey, List<Caution> cautions)
    {
        if (journey.Notes.Count > 0 || cautions.Exists(c => c.Code != CautionCode.Expired && !c.IsAskedFor))
        {
            return PositionStatus.Unsure;
        }

        if (cautions.Exists(c => c.Code == CautionCode.Expired))
        {
            return PositionStatus.Expired;
        }

        return journey.Moves.Count > 0 ? PositionStatus.Adjusted : PositionStatus.Unchanged;
    }
}
