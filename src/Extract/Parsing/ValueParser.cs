namespace MemoPipeline.Extract.Parsing;

/// <summary>The typed parser of each field. Each reads from the start of a stretch and takes only what it understands.</summary>
internal static partial class ValueParser
{
    private const string NoChange = """(?:no\ change|unchanged|remains?\ (?:unchanged|the\ same))\b\.?""";
    private const string Aside = """(?:\.?\ ?(?<aside>\([^()]{1,300}\)))?\.?(?![0-9])""";

    /// <param name="anyText">The text certainly belongs to this label, so a deliverable in free words is accepted as undetermined.</param>
    public static ParsedValue? Parse(LabelField field, string text, TextSpan within, bool anyText = false)
    {
        within = within.Length > 0 && text[within.Start] == ' ' ? within with { Start = within.Start + 1 } : within;
        return field switch
        {
            LabelField.EffectiveDate or LabelField.NewExpiration => Date(text, within),
            LabelField.OptionSymbols or LabelField.FuturesSymbols => Symbols(text, within),
            LabelField.Underlying => Underlying(text, within),
            LabelField.Multiplier or LabelField.ContractMultiplier or LabelField.StrikeDivisor => Number(field, text, within),
            LabelField.StrikePrices => StrikeRules(text, within),
            LabelField.Deliverable => DeliverableParser.Parse(text, within, anyText),
            LabelField.Allocation => KeyedParser.Allocations(text, within),
            LabelField.Cusips => KeyedParser.Cusips(text, within),
            LabelField.ExistingExpiration => AllMonths().In(text, within) is { Success: true } m ? new RemarkValue(m) : null,
            _ => null,
        };
    }

    public static SymbolsValue? FindSymbolChanges(string text, TextSpan within) =>
        ChangeStart().In(text, within) is { Success: true } m ? Symbols(text, within with { Start = m.Index }) : null;

    private static DateValue? Date(string text, TextSpan within) =>
        FixedDate().In(text, within) is { Success: true } m && m.Groups["date"].Date() is { } date ? new DateValue(m, date)
        : OpenDate().In(text, within) is { Success: true } open ? new DateValue(open, null)
        : null;

    private static SymbolsValue? Symbols(string text, TextSpan within)
    {
        if (SymbolPhrases.ReadChanges(text, within, out var end) is { Count: > 0 } changes)
        {
            // In a block of values the underlying's change comes next, and repeats the first root's.
            var repeat =
                changes.Count > 1
                && changes[^1] is var last
                && changes[..^1].Exists(c => c.Old.Value == last.Old.Value && c.Date?.Value == last.Date?.Value);
            return repeat
                ? Symbols(text, within with { End = changes[^1].Old.At.Start - 1 })
                : new SymbolsValue(within with { End = end }, changes);
        }

        if (Unchanged().In(text, within) is { Success: true } same)
        {
            return new SymbolsValue(same, []);
        }

        // A root followed by a colon is the key of some other value.
        return
            SymbolPhrases.ReadList(text, within, out end) is { Count: > 0 } roots
            && !text.AsSpan(end).StartsWith(":")
            && !text.AsSpan(end).StartsWith(" (New)")
            ? new SymbolsValue(within with { End = end }, [.. roots.Select(root => new SymbolMention(root, null))])
            : null;
    }

    private static SymbolsValue? Underlying(string text, TextSpan within)
    {
        var changes = TickerChange().AllIn(text, within).ToList();
        return changes.Count == 0
            ? Symbols(text, within)
            : new SymbolsValue(
                within with
                {
                    End = changes[^1].End(),
                },
                [
                    .. changes.Select(m => new SymbolMention(
                        m.Groups["old"].Text()!,
                        m.Groups["new"].Text(),
                        m.Groups["date"].Date()
                    )),
                ]
            );
    }

    private static NumberValue? Number(LabelField field, string text, TextSpan within)
    {
        if (Figure().In(text, within) is { Success: true } m)
        {
            return new NumberValue(m, m.Groups["number"].Number()!, AsideOf(m));
        }

        if (field == LabelField.Multiplier || Factor().In(text, within) is not { Success: true } words)
        {
            return null;
        }

        var factor = words.Groups["number"].Number()?.Value
            ?? words.Value.ToLowerInvariant()[..3] switch
            {
                "dou" => 2,
                "tri" => 3,
                "qua" => 4,
                _ => 1,
            };
        return new NumberValue(words, new(factor, words), null);
    }

    private static StrikeRulesValue? StrikeRules(string text, TextSpan within)
    {
        var rules = Rule().AllIn(text, within).ToList();
        return rules.Count == 0
            ? null
            : new StrikeRulesValue(
                within with
                {
                    End = rules[^1].End(),
                },
                [
                    .. rules.Select(m => new StrikeRule(
                        m.Groups["date"].Date(),
                        m.Groups["same"].Success ? new(1, m.Groups["same"]) : m.Groups["divisor"].Number(),
                        m.Groups["reduction"].Number(),
                        AsideOf(m)
                    )),
                ]
            );
    }

    private static TextSpan? AsideOf(Match m) => m.Groups["aside"] is { Success: true } aside ? (TextSpan?)aside : null;

    /// <example>Effective before the market open on March 2, 2026.</example>
    [GeneratedRegex(
        $$"""
            \G(?:(?:effective\ )?(?:before\ |at\ )?(?:the\ )?(?:market\ open|open(?:ing)?(?:\ of\ business)?)\ on\ )?
            (?:[a-z]{3,6}day,\ )?(?<date>{{Dates.Pattern}})(?!\ ?-\ ?[A-Z0-9])\.?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex FixedDate();

    /// <example>Effective the opening of the business day after the merger is consummated.</example>
    [GeneratedRegex(
        $$"""
            \G(?:
              {{SymbolPhrases.Undetermined}}
              |(?:effective\ )?(?:at\ |on\ )?the\ opening\ (?:of\ business\ )?(?:of|on)\ the\ (?:first\ |next\ )?
                (?:business\ )?day\ (?:after|following)\ (?:
                [a-z ,/-]{3,90}?(?:consummated|completed|effective|closes)\b
                |(?:the\ )?(?:consummation|completion)\ of\ the\ [a-z]{3,20}
              )
            )\.?(?:
              \ (?:the\ )?(?:contract\ )?adjustment\ is\ (?:currently\ )?(?:expected|anticipated)[ ]
              [a-z0-9 ,-]{3,80}?[0-9]{4}(?:\ calendar\ year)?\.?
            )?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex OpenDate();

    [GeneratedRegex(@"\G" + NoChange, Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Unchanged();

    [GeneratedRegex(@"\b" + OptionRoot.Pattern + " (?:changes to|remains|becomes) ", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex ChangeStart();

    /// <example>03/02/26 - ABC changes to XYZ</example>
    [GeneratedRegex(
        $$"""
            \G\ ?(?:(?<date>{{Dates.Pattern}})\ ?-\ ?)?(?<old>{{Ticker.Pattern}})\ (?:change[sd]\ to|remains?|becomes?)
            \ (?<new>{{Ticker.Pattern}})(?:\ ?\(effective\ (?:on\ )?(?<date>{{Dates.Pattern}})\))?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex TickerChange();

    [GeneratedRegex(
        @"\G(?<number>" + Numbers.Pattern + @")(?![\w)%/-])" + @"(?! ?\(New\))" + Aside,
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Figure();

    [GeneratedRegex(
        @"\G(?:" + NoChange + @"|(?:doubled|tripled|quadrupled)\b|multiplied by (?<number>" + Numbers.Pattern + "))",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Factor();

    /// <example>Strike prices will be reduced by 1.25 and rounded to the nearest penny.</example>
    [GeneratedRegex(
        $$"""
            \G(?:\ ?(?<date>{{Dates.Pattern}})\ ?[-:]\ ?|(?<![a-z0-9.)]\ ?))
            (?:
              (?:all\ )?(?:previous\ day's\ )?(?:(?:strike|settlement)\ prices?|strikes)\ (?:will|shall|are)\ (?:be\ )?
            )?(?:
              (?<same>{{NoChange}}|not\ change)
              |reduced\ by\ \$?(?<reduction>{{Numbers.Pattern}})
              |(?:adjusted\ by\ dividing|divided)\ by\ (?<divisor>{{Numbers.Pattern}})
            )(?:,?\ (?:and\ )?round(?:ed|ing)\ to\ (?:the\ nearest\ (?:penny|cent)|[a-z0-9]{1,5}\ decimal\ places))?
            {{Aside}}
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Rule();

    [GeneratedRegex(@"\Gall (?:months|expirations|series)\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex AllMonths();
}
