namespace MemoPipeline.Holdings.Positions;

/// <summary>The contracts that a row can be: one, if it is unambiguous.</summary>
internal sealed record ContractCandidates(List<OptionSymbol> Readings)
{
    /// <summary>What in the row speaks against them.</summary>
    public string? Doubt { get; init; }

    /// <summary>The row names only the underlying, so the contract may be on an adjusted root.</summary>
    public bool HasOnlyUnderlying { get; init; }

    /// <summary>Any of its spellings marks it so, as "12/100" does.</summary>
    public bool IsMarkedAdjusted { get; init; }
    public ContractWords Words { get; init; } = ContractWords.None;
}

/// <summary>
/// Finds a row's contract in a symbol, a description or separate columns, and holds each of those against the others.
/// </summary>
/// <param name="conventions">Those of the whole file. Learning them takes a pass through it, so it is done only when needed.</param>
internal sealed partial class ContractFinder(NumberReader figures, Lazy<SymbolConventions> conventions)
{
    /// <summary>A longer word in capitals is as likely an issuer's name.</summary>
    public const int LongestUsualTicker = 4;

    private const int MostRemembered = 100_000;

    private readonly Dictionary<(string Text, string? Root), List<OptionSymbol>> known = [];
    private readonly Dictionary<string, List<SpelledDate>> knownDates = [];
    private readonly Dictionary<(string Text, OptionSymbol Contract), string?> knownDoubts = [];
    private readonly Dictionary<(string Text, string? Root), ContractWords> knownWords = [];

    /// <param name="heading">The ticker that the row stands under.</param>
    /// <param name="held">A day on which it is thought to have been open.</param>
    public ContractCandidates Find(TableRow row, ContractColumns columns, FileSection section, string? heading, DateOnly held)
    {
        var tickers = RowTickers.In(row, columns, section);
        ContractCandidates? found = null;
        List<string>? prose = null;
        List<string>? worded = null;
        var isMarked = false;
        foreach (var column in columns.Texts)
        {
            if (Unambiguous(ReadingsOf(row[column], tickers.Root ?? heading), held) is { Count: > 0 } readings)
            {
                var agreed = found is null ? new ContractCandidates(readings) : Agreed(found.Readings, readings);
                found = found?.Doubt is null ? agreed : found;
                isMarked = isMarked || readings[0].Spelling?.IsMarkedAdjusted == true;
                if (readings[0].Spelling?.IsBare != true)
                {
                    (worded ??= []).Add(row[column]);
                }
            }
            else if (row[column] != "")
            {
                (worded ??= []).Add(row[column]);
                if (DescriptionCheck.GivesAnyPart(row[column]))
                {
                    (prose ??= []).Add(row[column]);
                }
            }
        }

        found = found is null
            ? FromParts(row, columns, tickers, heading, held)
            : AgainstColumns(WithRoot(found, tickers), row, columns);
        found = prose is null ? found : AgainstProse(found, prose);
        found = isMarked ? found with { IsMarkedAdjusted = true } : found;
        return worded is null ? found : found with { Words = WordsIn(worded, found.Readings.FirstOrDefault()?.Root) };
    }

    public List<OptionSymbol> ReadingsOf(string text, string? root)
    {
        // Nearly every row of a large file has a symbol of its own, so remembering these would cost more than it saves.
        if (SymbolReader.ExactOsi(text) is { } osi)
        {
            return [osi];
        }

        if (!known.TryGetValue((text, root), out var readings))
        {
            var written = figures.UsesDecimalCommas ? text.Replace(',', '.') : ThousandsMark().Replace(text, ",");
            written =
                written.Split(" @") is [var symbol, var venue] && CodeWords.MeaningOf(venue) == CodeMeaning.UsExchange
                    ? symbol
                    : written;
            readings = SymbolReader.Readings(written, root) is { Count: > 0 } found ? found : SymbolReader.Readings(text, root);
            Remember(known, (text, root), readings);
        }

        return readings;
    }

    /// <summary>Those that the file's other dates leave.</summary>
    public List<SpelledDate> DatesIn(string cell) =>
        AllDatesIn(cell) is var dates && dates.Count > 1 ? conventions.Value.Choose(dates) : dates;

    public List<SpelledDate> AllDatesIn(string cell) =>
        knownDates.TryGetValue(cell, out var dates) ? dates : Remember(knownDates, cell, SpelledDate.ReadingsOf(cell));

    private static TValue Remember<TKey, TValue>(Dictionary<TKey, TValue> memory, TKey key, TValue value)
        where TKey : notnull
    {
        if (memory.Count >= MostRemembered)
        {
            memory.Clear();
        }

        return memory[key] = value;
    }

    private ContractWords WordsIn(List<string> texts, string? root) =>
        texts
            .Select(ContractWords.WithoutFigures)
            .Select(text =>
                knownWords.TryGetValue((text, root), out var words)
                    ? words
                    : Remember(knownWords, (text, root), ContractWords.In(text, root))
            )
            .Aggregate((all, words) => all.And(words));

    /// <summary>For a row that spells no whole contract.</summary>
    private ContractCandidates FromParts(
        TableRow row,
        ContractColumns columns,
        RowTickers tickers,
        string? heading,
        DateOnly held
    )
    {
        var texts = columns.Texts.ConvertAll(i => row[i]);
        var marked = texts.Select(DescriptionReader.MarkedRootIn).FirstOrDefault(own => own is not null);
        if ((tickers.Root ?? marked ?? heading) is not { } root)
        {
            return new ContractCandidates([]);
        }

        root = row.Cells.SelectMany(DescriptionReader.AdjustedRootsIn).FirstOrDefault(own => OptionRoot.Stem(own) == root)
            ?? root;
        var (readings, doubt) = (InColumns(row, columns, root), tickers.Doubt);
        if (
            readings.Count == 0
            && texts.Select(text => MonthlySeries.In(text, root)).FirstOrDefault(one => one is not null) is { } monthly
        )
        {
            var hasItsDays = row.Cells.Any(cell => figures.Read(cell) == MonthlySeries.LastTradingDay(monthly).DaysAfter(held));
            readings = [monthly];
            doubt ??= hasItsDays ? null : "the row gives no day of expiration, so the month's standard one was taken";
        }

        readings = readings.Count > 0 ? readings : InProse(texts, DatesIn(columns.ExpirationIn(row)), root);
        return new ContractCandidates(Unambiguous(readings, held))
        {
            Doubt = doubt,
            HasOnlyUnderlying = marked is null && !tickers.IsHeadedAsRoot,
        };
    }

    private List<OptionSymbol> Unambiguous(List<OptionSymbol> readings, DateOnly held) =>
        readings.Count > 1 ? conventions.Value.Choose(readings, held) : readings;

    /// <summary>A description may give the underlying where the symbol gives the root.</summary>
    private static ContractCandidates Agreed(List<OptionSymbol> readings, List<OptionSymbol> other)
    {
        var common = readings.FindAll(r => other.Exists(o => o with { Root = r.Root } == r));
        return new ContractCandidates(
            common.Count == 0
                ? [.. readings, .. other]
                : common.ConvertAll(r => other.Find(o => HasBetterRoot(o, r)) is { } better ? r with { Root = better.Root } : r)
        )
        {
            Doubt =
                common.Count == 0 ? "its symbol and its description differ"
                : AreRivals(readings[0], other[0]) ? $"the row names both {readings[0].Root} and {other[0].Root}"
                : null,
        };
    }

    /// <summary>
    /// Two standard roots, neither of which is spelled from the other. In a description, a long word or one with the root's
    /// initial may be the issuer's name.
    /// </summary>
    private static bool AreRivals(OptionSymbol one, OptionSymbol other)
    {
        if (one.Root == other.Root || !OptionRoot.IsStandard(one.Root) || !OptionRoot.IsStandard(other.Root))
        {
            return false;
        }

        var (a, b) = (OptionRoot.Stem(one.Root), OptionRoot.Stem(other.Root));
        return !a.StartsWith(b, StringComparison.Ordinal)
            && !b.StartsWith(a, StringComparison.Ordinal)
            && IsTicker(one)
            && IsTicker(other);

        bool IsTicker(OptionSymbol contract) =>
            contract.Spelling is { Root.Length: > 0 } spelling
            && (
                spelling.Date.IsCompact
                || (spelling.Root.Length <= LongestUsualTicker && a[0] != b[0] && IsTickerAsWritten(spelling))
            );

        static bool IsTickerAsWritten(SymbolSpelling spelling) =>
            CellShapes.TickerIn(spelling.Root.Of(spelling.Text)) is not null;
    }

    private ContractCandidates AgainstProse(ContractCandidates found, List<string> prose)
    {
        if (found is not { Doubt: null, Readings: [var contract] })
        {
            return found;
        }

        return prose.Select(DoubtFrom).FirstOrDefault(doubt => doubt is not null) is { } first
            ? found with
            {
                Doubt = first,
            }
            : found;

        string? DoubtFrom(string text) =>
            knownDoubts.TryGetValue((text, contract), out var doubt)
                ? doubt
                : Remember(knownDoubts, (text, contract), DescriptionCheck.DoubtOn(text, contract, figures));
    }

    /// <summary>An adjusted, FLEX or weekly root has the ticker in it, and a compact symbol never has an issuer's name.</summary>
    private static bool HasBetterRoot(OptionSymbol other, OptionSymbol than) =>
        IsOffshoot(other.Root, than.Root)
        || OptionRoot.WithoutFlex(other.Root) == than.Root
        || (
            other.Spelling is { Date.IsCompact: true, Root.Length: > 0 }
            && than.Spelling?.Date.IsCompact != true
            && OptionRoot.IsStandard(than.Root)
        );

    private static ContractCandidates WithRoot(ContractCandidates found, RowTickers tickers)
    {
        var (root, isNamedRoot) = (tickers.Root, tickers.IsHeadedAsRoot);
        if (root is null || found.Readings.Exists(r => r.Root == root))
        {
            return found.Readings.Count > 1 && root is not null
                ? found with
                {
                    Readings = found.Readings.FindAll(r => r.Root == root || IsOffshoot(r.Root, root)),
                }
                : found;
        }

        var own = found.Readings[0];
        if (IsOffshoot(root, own.Root) || (isNamedRoot && !OptionRoot.IsAdjusted(own.Root)))
        {
            return found with { Readings = found.Readings.ConvertAll(r => r with { Root = root }) };
        }

        // An issuer's name can pass for a root, but not in a symbol, and not where a column repeats it.
        var isPlainlyRoot =
            !OptionRoot.IsStandard(own.Root)
            || own.Spelling is { Date.IsCompact: true } or { Right.Length: 1 }
            || tickers.All.Contains(own.Root)
            || OptionRoot.WithoutFlex(own.Root).StartsWith(root, StringComparison.Ordinal);
        return isPlainlyRoot
            ? found
            : new ContractCandidates(found.Readings.ConvertAll(r => r with { Root = root }))
            {
                Doubt = $"the row names both {root} and {own.Root}",
            };
    }

    private static bool IsOffshoot(string root, string of) =>
        root != of && OptionRoot.IsAdjusted(root) && OptionRoot.Stem(root) == of;

    private ContractCandidates AgainstColumns(ContractCandidates found, TableRow row, ContractColumns columns)
    {
        if (columns.Strike < 0 && columns.Expiration < 0 && columns.Right < 0)
        {
            return found;
        }

        var (dates, strikes, right) = (
            AllDatesIn(columns.ExpirationIn(row)),
            columns.StrikesIn(row),
            CellShapes.RightIn(row[columns.Right])
        );
        var fitting = found.Readings.FindAll(r =>
            (dates.Count == 0 || dates.Exists(date => Math.Abs(date.Value.DaysAfter(r.Expiration)) <= 1))
            && (strikes is [] or [0] || strikes.Contains(r.Strike) || strikes.Contains(r.Strike * 1000))
            && (right ?? r.Right) == r.Right
        );
        return fitting.Count > 0
            ? found with
            {
                Readings = fitting,
            }
            : found with
            {
                Doubt = "its expiration, strike or right column says otherwise",
            };
    }

    private List<OptionSymbol> InColumns(TableRow row, ContractColumns columns, string root)
    {
        if (CellShapes.RightIn(row[columns.Right]) is not { } right)
        {
            return [];
        }

        // A strike with leading zeros has the implied decimals of a clearing file.
        var printed = row[columns.Strike];
        var strikes =
            printed is ['0', _, _, _, _, _, _, _] && printed.All(char.IsAsciiDigit)
                ? [Numbers.Parse(printed) / 1000]
                : columns.StrikesIn(row);
        return
        [
            .. from date in DatesIn(columns.ExpirationIn(row))
            from strike in strikes
            where strike > 0
            select new OptionSymbol(root, date.Value, right, strike),
        ];
    }

    private List<OptionSymbol> InProse(List<string> texts, List<SpelledDate> expiration, string root)
    {
        var parts = texts
            .Where(text => text.Contains(' ', StringComparison.Ordinal) && CellShapes.LooksLikeContract(text))
            .SelectMany(text => DescriptionReader.PartsIn(text, expiration, figures))
            .ToList();
        var dates = parts.Count > 1 ? conventions.Value.Choose(parts.ConvertAll(part => part.Date)) : null;
        return
        [
            .. parts
                .Where(part => dates?.Contains(part.Date) != false)
                .Select(part => new OptionSymbol(root, part.Date.Value, part.Right, part.Strike))
                .Distinct(),
        ];
    }

    [GeneratedRegex(@"(?<= [0-9]{1,2})['\u2019](?=[0-9]{3}\b)")]
    private static partial Regex ThousandsMark();
}
