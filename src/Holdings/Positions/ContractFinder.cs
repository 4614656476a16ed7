using MemoPipeline.Holdings.Cells;

namespace MemoPipeline.Holdings.Positions;

/// <summary>The contracts that a row can be: one, if it is unambiguous.</summary>
internal sealed record ContractCandidates(List<OptionSymbol> Readings)
{
    /// <summary>What in the row speaks against them.</summary>
    public string? Doubt { get; init; }

    /// <summary>The row names only the underlying, so the contract may be on an adjusted root.</summary>
    public bool HasOnlyUnderlying { get; init; }
}

/// <summary>Finds a row's contract in a symbol, a description or separate columns, and holds each of those against the others.</summary>
/// <param name="conventions">Those of the whole file. Learning them takes a pass through it, so it is done only when needed.</param>
internal sealed partial class ContractFinder(NumberReader figures, Lazy<SymbolConventions> conventions)
{
    private const int MostRemembered = 100_000;

    private readonly Dictionary<(string Text, string? Root), List<OptionSymbol>> known = [];

    /// <param name="heading">The ticker that the row stands under.</param>
    /// <param name="held">A day on which it is thought to have been open.</param>
    public ContractCandidates Find(TableRow row, ColumnLayout layout, string? heading, DateOnly held)
    {
        var tickers = layout
            .Tickers.Select(i => (Role: layout.Section.RoleAt(i), Root: CellShapes.TickerIn(row[i].ToUpperInvariant())))
            .Where(t => t.Root is not null)
            .ToList();
        var root = tickers.Select(t => t.Root).OrderByDescending(r => OptionRoot.IsAdjusted(r!)).FirstOrDefault();
        root = tickers is [(ColumnRole.Root, var named), ..] ? named : root;
        var written = layout
            .Texts.Select(i => Unambiguous(ReadingsOf(row[i], root ?? heading), held))
            .Where(readings => readings.Count > 0)
            .ToList();
        if (written.Count > 0)
        {
            var found = WithRoot(Agreed(written), root, isNamedRoot: tickers is [(ColumnRole.Root, _), ..]);
            return AgainstColumns(found, row, layout);
        }

        var texts = layout.Texts.ConvertAll(i => row[i]);
        var marked = texts.Select(DescriptionReader.MarkedRootIn).FirstOrDefault(own => own is not null);
        root ??= marked ?? heading;
        if (root is null)
        {
            return new ContractCandidates([]);
        }

        root = row.Cells.SelectMany(DescriptionReader.AdjustedRootsIn).FirstOrDefault(own => OptionRoot.Stem(own) == root)
            ?? root;
        var readings = InColumns(row, layout, root) is { Count: > 0 } inColumns
            ? inColumns
            : InProse(texts, DatesIn(layout.ExpirationIn(row)), root);
        return new ContractCandidates(Unambiguous(readings, held))
        {
            HasOnlyUnderlying = marked is null && tickers is not [(ColumnRole.Root, _), ..],
        };
    }

    public List<OptionSymbol> ReadingsOf(string text, string? root)
    {
        if (!known.TryGetValue((text, root), out var readings))
        {
            if (known.Count >= MostRemembered)
            {
                known.Clear();
            }

            var written = figures.UsesDecimalCommas ? text.Replace(',', '.') : ThousandsMark().Replace(text, ",");
            known[(text, root)] = readings = SymbolReader.Readings(written, root) is { Count: > 0 } found
                ? found
                : SymbolReader.Readings(text, root);
        }

        return readings;
    }

    public List<SpelledDate> DatesIn(string cell) =>
        SpelledDate.ReadingsOf(cell) is var dates && dates.Count > 1 ? conventions.Value.Choose(dates) : dates;

    private List<OptionSymbol> Unambiguous(List<OptionSymbol> readings, DateOnly held) =>
        readings.Count > 1 ? conventions.Value.Choose(readings, held) : readings;

    /// <summary>A description may give the underlying where the symbol gives the root.</summary>
    private static ContractCandidates Agreed(List<List<OptionSymbol>> written)
    {
        var readings = written[0];
        foreach (var other in written.Skip(1))
        {
            var common = readings.FindAll(r => other.Exists(o => o with { Root = r.Root } == r));
            if (common.Count == 0)
            {
                return new ContractCandidates([.. readings, .. other]);
            }

            readings = common.ConvertAll(r =>
                other.Find(o => IsOffshoot(o.Root, r.Root)) is { } adjusted ? r with { Root = adjusted.Root } : r
            );
        }

        return new ContractCandidates(readings);
    }

    private static ContractCandidates WithRoot(ContractCandidates found, string? root, bool isNamedRoot)
    {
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

        // An issuer's name can pass for a root, but not in a compact symbol.
        var isPlainlyRoot =
            !OptionRoot.IsStandard(own.Root)
            || own.Spelling!.Date.IsCompact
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

    private static ContractCandidates AgainstColumns(ContractCandidates found, TableRow row, ColumnLayout layout)
    {
        if (layout.Strike < 0 && layout.Expiration < 0 && layout.Right < 0)
        {
            return found;
        }

        var (dates, strikes, right) = (
            SpelledDate.ReadingsOf(layout.ExpirationIn(row)),
            layout.StrikesIn(row),
            CellShapes.RightIn(row[layout.Right])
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

    private List<OptionSymbol> InColumns(TableRow row, ColumnLayout layout, string root)
    {
        if (CellShapes.RightIn(row[layout.Right]) is not { } right)
        {
            return [];
        }

        // A strike with leading zeros has the implied decimals of a clearing file.
        var printed = row[layout.Strike];
        var strikes =
            printed is ['0', _, _, _, _, _, _, _] && printed.All(char.IsAsciiDigit)
                ? [Numbers.Parse(printed) / 1000]
                : layout.StrikesIn(row);
        return
        [
            .. from date in DatesIn(layout.ExpirationIn(row))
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
