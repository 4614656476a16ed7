namespace MemoPipeline.Ledger;

/// <summary>A position after the adjustments between two dates.</summary>
internal sealed record CarriedPosition(string Symbol, decimal Quantity, List<int> Memos, List<string> Notes);

/// <summary>Carries positions through adjustments, forwards or backwards in time.</summary>
/// <param name="bookFor">The family that a key of <see cref="FiledMemo.KeysOf"/> belongs to.</param>
internal sealed class PositionMapper(Func<string, Book> bookFor)
{
    /// <summary>
    /// Applies each adjustment after <paramref name="from"/> up to and including <paramref name="to"/>; or undoes them, if
    /// <paramref name="to"/> is the earlier. Null if the symbol is neither an option contract nor a futures root.
    /// </summary>
    public CarriedPosition? Carry(string symbol, decimal quantity, DateOnly from, DateOnly to)
    {
        var contract = OptionSymbol.Parse(symbol);
        if ((contract?.Root ?? OptionSymbol.RootOf(symbol)) is not { } root || (contract is null && !OptionRoot.IsFuture(root)))
        {
            return null;
        }

        var held = new Holding(root, contract, quantity);
        var (first, last) = from <= to ? (from, to) : (to, from);
        var (applied, notes) = (new List<Move>(), new List<string>());
        while (true)
        {
            var books = BooksFor(held, backwards: from > to);
            notes.AddRange(
                books
                    .SelectMany(b => b.Unreviewed(held.Root))
                    .Where(m => m.Memo.Adjustments.Any(a => a.EffectiveDate > first && a.EffectiveDate <= last))
                    .Select(m => $"{m.Name} awaits review")
            );
            var moves = books
                .SelectMany(b => b.Moves)
                .Where(m => m.Date > first && m.Date <= last && !applied.Exists(done => Same(done, m)))
                .OrderBy(m => m.Date);
            var move =
                from <= to
                    ? moves.FirstOrDefault(m => Follows(held, m, applied.LastOrDefault()))
                    : moves.LastOrDefault(m => Precedes(held, m, applied.LastOrDefault()));
            if (move is null)
            {
                break;
            }

            held = from <= to ? Apply(held, move, notes) : Undo(held, move, notes);
            applied.Add(move);
        }

        if (applied.Count > 0 && from <= to)
        {
            notes.AddRange(
                bookFor(held.Root)
                    .Periods.Where(p => p.Root == held.Root && p.Holds(to))
                    .Select(p => $"delivers {p.Deliverables.Describe()}")
            );
        }

        var unchanged = held.Root == root && held.Contract == contract;
        return new CarriedPosition(
            unchanged ? symbol : held.Contract?.ToString() ?? held.Root,
            held.Quantity,
            [.. applied.Select(m => m.Source.Memo.Number).OfType<int>().Distinct()],
            [.. notes.Distinct()]
        );
    }

    private sealed record Holding(string Root, OptionSymbol? Contract, decimal Quantity)
    {
        public Series? Series => Contract is { } c ? new Series(c.Right, c.Expiration, c.Strike) : null;
    }

    private static bool Same(Move a, Move b) => a.Source.Id == b.Source.Id && a.Date == b.Date && a.Old == b.Old;

    /// <summary>A series that went into an ordinary root cannot be told from one that was always there, so it is not carried back.</summary>
    private List<Book> BooksFor(Holding held, bool backwards) =>
        held.Series is { } series && !backwards
            ? [bookFor(held.Root), bookFor(FiledMemo.SeriesKey(held.Root, series))]
            : [bookFor(held.Root)];

    // A root taken on some day is not subject to that day's adjustments: those are for the contracts that had it before.
    private static bool Follows(Holding held, Move move, Move? last) =>
        move.Old == held.Root
        && !(held.Contract?.Expiration < move.Date)
        && (move.Adjustment.Series.Count == 0 || move.Adjustment.Series.Contains(held.Series))
        && (last is null || move.Date > last.Date || (move.Date == last.Date && last.Old == last.New));

    private static bool Precedes(Holding held, Move move, Move? last) =>
        move.New == held.Root
        && !(held.Contract?.Expiration < move.Date)
        && move.Source.Memo.Event != MemoEvent.Consolidation
        && (last is null || move.Date < last.Date || (move.Date == last.Date && move.Old == move.New));

    private static Holding Apply(Holding held, Move move, List<string> notes)
    {
        var (a, contract) = (move.Adjustment, held.Contract);
        if (contract is not null)
        {
            var strike = a.Strikes.FirstOrDefault(s => s.Old == contract.Strike)?.New
                ?? (
                    (a.StrikeDivisor ?? 1) == 1 && a.StrikeReduction is null ? contract.Strike : a.ComputeStrike(contract.Strike)
                );
            if (strike <= 0)
            {
                notes.Add($"{move.Source.Name} would take the strike to zero or below, so it was left; check with OCC");
                strike = contract.Strike;
            }

            contract = contract with
            {
                Root = move.New,
                Strike = strike,
                Expiration = a.AcceleratedExpiration < contract.Expiration ? a.AcceleratedExpiration.Value : contract.Expiration,
            };
        }

        return new Holding(move.New, contract, held.Quantity * (a.ContractMultiplier ?? 1));
    }

    private static Holding Undo(Holding held, Move move, List<string> notes)
    {
        var (a, contract) = (move.Adjustment, held.Contract);
        if (contract is not null)
        {
            var exact = (contract.Strike + (a.StrikeReduction ?? 0)) * (a.StrikeDivisor ?? 1);
            var listed = Math.Round(exact * 2) / 2;
            var scaled = exact != contract.Strike;
            var strike = a.Strikes.FirstOrDefault(s => s.New == contract.Strike)?.Old
                ?? (
                    !scaled ? exact
                    : a.ComputeStrike(listed) == contract.Strike ? listed
                    : Numbers.Cents(exact)
                );
            if (scaled && strike % 0.25m != 0)
            {
                notes.Add($"the strike before {move.Source.Name} was rounded, and may be some cents off");
            }

            if (a.AcceleratedExpiration == contract.Expiration)
            {
                notes.Add($"the expiration may have been later before {move.Source.Name}");
            }

            contract = contract with { Root = move.Old, Strike = strike };
        }

        var quantity = held.Quantity / (a.ContractMultiplier ?? 1);
        if (quantity % 1 != 0)
        {
            notes.Add($"no whole number of contracts became this position under {move.Source.Name}");
        }

        return new Holding(move.Old, contract, quantity);
    }
}
