using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Parsing;

/// <summary>Finds the parts of the terms that have no label: pricing formulas, strike tables and rows of series.</summary>
internal static partial class FigureParser
{
    private const int MostFormulas = 100;

    private const string Weighted =
        @"(?:(?<weight>"
        + Numbers.Pattern
        + @") ?(?:[x*] )?(?:\( ?(?<symbol>"
        + Ticker.Pattern
        + @") ?\)|(?<bare>)(?<symbol>"
        + Ticker.Pattern
        + "))"
        + @"|\(?(?<symbol>"
        + Ticker.Pattern
        + @")\)?|\$?(?<cash>"
        + Numbers.Pattern
        + @")(?: (?i:cash)\b(?! in))?)";

    private const string Right = "(?<right>Call|Put|CALL|PUT|C|P)";
    private const string Expiration = "(?<date>" + Dates.Pattern + ")";
    private const string Strike = @"\$?(?<strike>" + Numbers.Pattern + ")";
    private const string StrikeHeads = @"(?:(?:old|new|current|adjusted|existing) ){1,2}(?:strikes?(?: prices?)?:? ?){1,2}";

    public static IEnumerable<ParsedValue> FindAll(string text, TextSpan body)
    {
        var formulas = FormulaStart().AllIn(text, body).Take(MostFormulas).Select(m => ReadFormula(text, m, body.End));
        var examples = Example()
            .AllIn(text, body)
            .Select(m => new PriceExample(m, m.Groups["before"].Number()!.Value, m.Groups["after"].Number()!.Value));
        var worked = Worked()
            .AllIn(text, body)
            .Select(m => new WorkedFormula(m, [.. m.Groups["n"].Captures.Select(c => Numbers.Parse(c.ValueSpan))]));
        return formulas
            .OfType<ParsedValue>()
            .Concat(worked)
            .Concat(examples)
            .Concat(ReadStrikeTables(text, body))
            .Concat(ReadSeries(text, body).Take(DocumentLimits.TableRows));
    }

    private static Formula? ReadFormula(string text, Match start, int limit)
    {
        var terms = new List<(Located<string>, Located<decimal>)>();
        Located<decimal>? cash = null;
        var (end, joined) = (start.End(), true);
        foreach (var m in Term().AllIn(text, new TextSpan(end, limit)).Take(40))
        {
            var minus = m.Groups["sign"].Value == "-";
            if (!(joined || m.Groups["sign"].Success) || (minus && !m.Groups["cash"].Success))
            {
                break;
            }

            // "+ 2.50 DELAYED SETTLEMENT" ends in cash; a symbol without brackets must be one that the memo has introduced.
            if (m.Groups["bare"].Success && !text.Contains($"({m.Groups["symbol"].Value})", StringComparison.Ordinal))
            {
                var last = m.Groups["weight"].Number()!;
                (cash, end, joined) = (last with { Value = (cash?.Value ?? 0) + last.Value }, last.At.End, false);
                break;
            }

            if (m.Groups["symbol"].Text() is { } symbol)
            {
                terms.Add((symbol, m.Groups["weight"].Number() ?? new(1, symbol.At)));
            }
            else if (m.Groups["cash"].Number() is { } amount)
            {
                cash = amount with { Value = (cash?.Value ?? 0) + (minus ? -amount.Value : amount.Value) };
            }

            (end, joined) = (m.End(), false);
        }

        return joined
            ? null
            : new Formula(new TextSpan(start.Index, end), SymbolPhrases.ReadList(text, start, out _), terms, cash);
    }

    /// <summary>A table's headings may recur, after a page break or above each column.</summary>
    private static IEnumerable<StrikeTable> ReadStrikeTables(string text, TextSpan body)
    {
        for (var room = 2 * DocumentLimits.TableRows; room > 0 && TableStart().In(text, body) is { Success: true } start;)
        {
            var (numbers, end) = (new List<Located<decimal>>(), start.End());
            foreach (var cell in TableCell().AllIn(text, body with { Start = end }).Take(room))
            {
                if (cell.Groups["number"].Number() is { } number)
                {
                    numbers.Add(number);
                }

                (end, room) = (cell.End(), room - 1);
            }

            if (numbers.Count > 0)
            {
                yield return new StrikeTable(new TextSpan(start.Index, end), numbers);
            }

            body = body with { Start = end };
        }
    }

    private static IEnumerable<SeriesRow> ReadSeries(string text, TextSpan body) =>
        from m in Row().AllIn(text, body)
        let expiration = m.Groups["date"].Date()
        where expiration is not null
        let right = new Located<OptionRight>(
            m.Groups["right"].Value[0] == 'C' ? OptionRight.Call : OptionRight.Put,
            m.Groups["right"]
        )
        select new SeriesRow(
            m,
            m.Groups["old"].Text()!,
            m.Groups["new"].Text()!,
            right,
            expiration,
            m.Groups["strike"].Number()!
        );

    [GeneratedRegex(
        @"(?<![\w/.$])" + OptionRoot.Pattern + "(?: ?/ ?" + OptionRoot.Pattern + "){0,10} ?= ?",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex FormulaStart();

    [GeneratedRegex(
        @"(?<![\w/.$])"
            + OptionRoot.Pattern
            + @" ?=(?:[ (+x*)$-]{1,6}(?<n>"
            + Numbers.Pattern
            + @")){2,20}\)? ?= ?\$?"
            + Numbers.Pattern,
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Worked();

    [GeneratedRegex(@"\G(?: ?(?<sign>[+-]) ?)?" + Weighted, Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Term();

    [GeneratedRegex(@"\b(?=(?-i:[OCE]))(?=old|current|existing)" + StrikeHeads, Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex TableStart();

    [GeneratedRegex(
        @"\G ?(?:\$?(?<number>" + Numbers.Pattern + @")(?![\w)/-])|" + StrikeHeads + ")",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex TableCell();

    /// <example>2ABC ABC Call 03/20/2026 45.00</example>
    [GeneratedRegex(
        $$"""
            (?<!\w)(?<old>{{OptionRoot.Pattern}})\ (?:to\ )?(?<new>{{OptionRoot.Pattern}})[ ]
            (?:
              {{Right}}\ {{Expiration}}\ {{Strike}}
              |{{Expiration}}\ (?:{{Right}}\ {{Strike}}|{{Strike}}\ {{Right}})
            )(?!\w)
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Row();

    /// <example>Futures Symbol ABC1D Before Ex-Date $90.00 Start of Business Ex-Date $45.00</example>
    [GeneratedRegex(
        $$"""
            (?:for\ example:?\ )?futures?\ symbol\ (?:{{OptionRoot.Pattern}}\ )?before\ ex-date[ ]
            (?:start\ of\ business\ ex-date\ {{OptionRoot.Pattern}}\ )?\$(?<before>{{Numbers.Pattern}})[ ]
            (?:start\ of\ business\ ex-date\ )?\$(?<after>{{Numbers.Pattern}})
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Example();
}
