namespace MemoPipeline.Holdings.Positions;

/// <summary>Finds what a row says that its contract delivers, and holds that against the 100 shares of a standard root.</summary>
internal sealed partial class DeliverableCheck(NumberReader figures)
{
    /// <param name="held">With its quantity, since a row may give the shares of the whole position.</param>
    public StatedDeliverable? StatedIn(HeldRow held, ColumnLayout layout)
    {
        if (held.Contracts is not [var contract, ..] || TextsIn(held, layout) is not [_, ..] texts)
        {
            return null;
        }

        var stated = texts.SelectMany(text => StatedDeliverable.FiguresIn(text.Text, text.Bare, figures));
        return new StatedDeliverable(string.Join(", ", texts.Select(text => text.Text)), [.. stated])
        {
            DoubtIfStandard = OptionRoot.IsStandard(contract.Root) ? DoubtIfStandard(held, contract, layout) : null,
        };
    }

    private List<(string Text, StatedUnit Bare)> TextsIn(HeldRow held, ColumnLayout layout)
    {
        List<(string, StatedUnit)> texts = [];
        foreach (var column in layout.Others.Deliverables)
        {
            texts.Add((held.Row[column], IsOfCash(column, layout) ? StatedUnit.Dollars : StatedUnit.Shares));
        }

        foreach (var stated in StatementsIn(held, layout.Section))
        {
            texts.Add((stated.Groups["what"].Value, stated.Groups["listed"].Success ? StatedUnit.Shares : StatedUnit.Size));
        }

        // Some files put 0 or 1 where they keep no multiplier.
        var multiplier = held.Row[layout.Section.Column(ColumnRole.Multiplier)];
        if (OptionRoot.IsAdjusted(held.Contracts[0].Root) && figures.Read(multiplier) > 1)
        {
            texts.Add((multiplier, StatedUnit.Size));
        }

        return texts;
    }

    private static bool IsOfCash(int column, ColumnLayout layout) => layout.Sample.WordsOf(column).Contains("cash");

    private string? DoubtIfStandard(HeldRow held, OptionSymbol contract, ColumnLayout layout)
    {
        var (row, section, ticker) = (held.Row, layout.Section, OptionRoot.Stem(contract.Root));
        foreach (var column in layout.Others.Deliverables)
        {
            var isStandard = IsOfCash(column, layout)
                ? figures.Read(row[column]) is null or 0
                : IsStandard(row[column], ticker, held.Quantity);
            if (!isStandard)
            {
                return Doubt($"\"{section.NameOf(column)}\" is \"{row[column]}\"");
            }
        }

        foreach (var stated in StatementsIn(held, section))
        {
            if (!IsStandard(stated.Groups["what"].Value, ticker, held.Quantity))
            {
                return Doubt($"the row says \"{stated.Value.Trim('(', ' ')}\"");
            }
        }

        return null;

        string Doubt(string says) => $"{says}, but {contract.Root} is a standard root, so the contract may be an adjusted one";
    }

    private static IEnumerable<Match> StatementsIn(HeldRow held, FileSection section)
    {
        var (row, contract) = (held.Row, held.Contracts[0]);
        for (var i = 0; i < row.Cells.Length; i++)
        {
            // A plain symbol has no words, and searching each would slow a large file.
            if (
                row.Cells[i].Contains(' ', StringComparison.Ordinal)
                && row.Cells[i].AsSpan().ContainsAnyInRange('0', '9')
                && !(contract.Spelling is { IsBare: true } symbol && symbol.Text == row[i])
                && Stated().Match(row.Cells[i]) is { Success: true } stated
                && section.RoleAt(i) != ColumnRole.Ignored
                && !IsOfReceipt(stated, OptionRoot.Stem(contract.Root))
            )
            {
                yield return stated;
            }
        }
    }

    /// <summary>A depositary receipt's name says how many ordinary shares it represents, but never by its own ticker.</summary>
    private static bool IsOfReceipt(Match stated, string ticker) =>
        stated.Groups["represents"].Success && !stated.Groups["what"].Value.Split(' ').Contains(ticker);

    /// <summary>Words without a figure, such as "Physical", say nothing against it.</summary>
    private bool IsStandard(string deliverable, string ticker, decimal quantity)
    {
        if (SecondComponent().IsMatch(deliverable) || Cash().IsMatch(deliverable))
        {
            return false;
        }

        var named = Named().Match(deliverable).Groups["ticker"].Value;
        var isOwn =
            CellShapes.TickerIn(named) is not { } other
            || ticker.StartsWith(other, StringComparison.Ordinal)
            || (other.Length > ContractFinder.LongestUsualTicker && other[0] == ticker[0]);
        var size = Size().Match(deliverable).Value;
        return isOwn && (size == "" || Array.Exists(figures.Readings(size), IsStandardSize));

        bool IsStandardSize(decimal shares) =>
            shares is 0 or ValueProof.UsualMultiplier || shares == Math.Abs(quantity) * ValueProof.UsualMultiplier;
    }

    /// <example>delivers 25 ABC + $12.50</example>
    [GeneratedRegex(
        """
            \b(?<listed>deliver(?:s|ables?|ing)?|(?<represents>rep(?:s|resents|resenting)?))[:=\ ]{1,3}
              (?<what>[0-9][0-9.,]{0,9}(?:\ sh(?:are)?s?(?:\ of)?)?(?:\ [A-Z]{1,6}\b)?(?:\ ?(?:[+&]|plus|and)\ ?[^\ ]{1,20})?)
            |\((?<what>[0-9][0-9.,]{0,9}\ ?sh(?:are)?s?\b[^()]{0,60})
            |\b(?<what>[0-9][0-9.,]{0,9}\ ?sh(?:are)?s?)(?:(?:\ per\ |/)contract|\z(?<=\b(?:call|put)\b.{0,100}shs))
            |\bmult(?:iplier)?[:=\ ]{1,3}(?<what>[0-9]{1,6})
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Stated();

    [GeneratedRegex(
        @"[A-Z0-9](?:\+|[,;] | (?:[+&]|plus|and|with) ?) ?(?:US\$|USD|[$0-9]|cash|CIL\b)| \+ "
            + @"|^[0-9.,]{1,10} (?-i:[A-Z]{1,5})[ /,;]{1,3}(?:\$[0-9]|[0-9.]{1,10} (?-i:[A-Z]{1,5})\z)",
        Patterns.AnyCase
    )]
    private static partial Regex SecondComponent();

    // A fixed amount, and not "$100 times the index".
    [GeneratedRegex(@"^(?:cash:? )?(?:(?:US)?\$ ?[0-9.,]{1,12}(?: cash)?|[0-9.,]{1,12} (?:USD|cash))\z", Patterns.AnyCase)]
    private static partial Regex Cash();

    [GeneratedRegex(@"(?<![A-Za-z0-9])[0-9](?:[0-9.,]{0,12}[0-9])?")]
    private static partial Regex Size();

    // A word with more after it may begin the issuer's name.
    [GeneratedRegex(
        @"^(?:[0-9.,]{1,10} (?i:sh(?:are)?s? (?:of )?)?|(?=..))(?!(?:SHS?|ADRS?|ADS|STD|STOCK|UNITS)\z)(?<ticker>[A-Z]{1,5})\z",
        Patterns.ExactCase
    )]
    private static partial Regex Named();
}
