namespace MemoPipeline.Extract.Parsing;

/// <summary>Reads one component of a deliverable: a security, cash in lieu, or cash, with any note after it.</summary>
internal static partial class ComponentParser
{
    private const string Descriptor = """
        (?x:
          (?:
            (?:
              \(New\)
              |class\ [A-Z0-9]{1,2}
              |series\ [A-Z0-9]{1,4}
              |[0-9.]{1,6}%
              |common
              |ordinary
              |preferred
              |preference
              |american
              |global
              |deposit[ao]ry
              |subordinated?
              |(?:non-?\ ?)?voting
              |limited
              |partner(?:ship)?
              |L\.?P\.?
              |registered
              |registry
              |new\ york
              |convertible
              |cumulative
              |mandatory
              |perpetual
              |redeemable
              |(?:non-?\ ?)?transferable
              |subscription
              |contingent\ value
              |tracking
              |capital
              |equity
              |ETF
              |ETN
              |trust
              |fund
            )[ ]
          ){0,7}(?:(?:stock|share)\ (?:purchase\ )?)?
          (?:shares?|stock|units?|warrants?|rights?|AD[RS]s?|receipts?|notes?|ETNs?)
          (?:\ of\ beneficial\ interests?|\ representing\ limited\ partner(?:ship)?\ interests?)?\b
          (?:\ \("?AD[RS]s?"?\))?
        )
        """;

    private const string Quantity = @"\G(?<quantity>" + Numbers.Pattern + @") (?!x |times )(?:\(New\) ?)?";
    private const string Name = @"(?<name>[\p{L}0-9][^:;$=]{0,140}?)";
    private const string Symbol = $$"""\ ?\((?:New:\ ?)?"?(?<symbol>{{Ticker.Pattern}})"?\)""";

    /// <param name="lastSymbol">The security listed before, which cash in lieu is for if it names none.</param>
    public static ParsedComponent? Parse(string text, TextSpan room, string? lastSymbol)
    {
        var component = Cash(text, room) ?? CashInLieu(text, room, lastSymbol) ?? Security(text, room);
        return component is not null && Note().In(text, room with { Start = component.At.End }) is { Success: true } note
            ? WithNoteUpTo(component, text, note.End())
            : component;
    }

    public static ParsedComponent Undetermined(string text, TextSpan room, bool whole)
    {
        var at = !whole && SentenceEnd().In(text, room) is { Success: true } stop ? room with { End = stop.End() } : room;
        return new ParsedComponent(
            at,
            new Deliverable
            {
                Kind = DeliverableKind.Undetermined,
                Text = at.Of(text).Trim(),
                Delayed = true,
            },
            []
        );
    }

    public static ParsedComponent WithNoteUpTo(ParsedComponent component, string text, int end)
    {
        if (!text.AsSpan(component.At.End, end - component.At.End).ContainsAnyExcept(" ,;.*"))
        {
            return component with { At = component.At with { End = end } };
        }

        var at = new TextSpan(component.Parts.TryGetValue("note", out var earlier) ? earlier.Start : component.At.End, end);
        var note = at.Of(text).Trim(' ', ',', ';', '*');
        note = note is ['(', .. var inner, ')'] && !inner.Contains('(', StringComparison.Ordinal) ? inner : note;
        var delayed = component.Item.Delayed || note.Contains("delayed settlement", StringComparison.OrdinalIgnoreCase);
        return new ParsedComponent(
            component.At with
            {
                End = end,
            },
            component.Item with
            {
                Note = note,
                Delayed = delayed,
            },
            new(component.Parts) { ["note"] = at }
        );
    }

    private static ParsedComponent? Cash(string text, TextSpan room) =>
        CashAmount().In(text, room) is { Success: true } m
            ? Build(
                m,
                new Deliverable
                {
                    Kind = DeliverableKind.Cash,
                    Amount = m.Groups["amount"].Number()!.Value,
                    Currency = Currencies.In(text, m).FirstOrDefault()?.Value ?? Currencies.UsDollar,
                    Note = m.Groups["note"].Text()?.Value,
                }
            )
            : null;

    private static ParsedComponent? CashInLieu(string text, TextSpan room, string? lastSymbol) =>
        Fraction().In(text, room) is { Success: true } m
            ? Build(
                m,
                new Deliverable
                {
                    Kind = DeliverableKind.CashInLieu,
                    Quantity = m.Groups["quantity"].Number()?.Value,
                    Symbol = m.Groups["symbol"].Text()?.Value ?? lastSymbol,
                    Delayed = true,
                }
            )
            : null;

    private static ParsedComponent? Security(string text, TextSpan room)
    {
        if (
            new[] { Described(), Undescribed(), Unnamed(), Unlisted() }
                .Select(r => r.In(text, room))
                .FirstOrDefault(m => m.Success)
            is not { } m
        )
        {
            return null;
        }

        var (name, descriptor) = (m.Groups["name"].Text()?.Value.Trim(), m.Groups["descriptor"].Value);
        if (name is not null && descriptor.Length == 0 && DescriptorInName().Match(name) is { Success: true } inner)
        {
            (name, descriptor) = (name[..inner.Index], inner.Value);
        }

        return Build(
            m,
            new Deliverable
            {
                Quantity = m.Groups["quantity"].Number()!.Value,
                Symbol = m.Groups["symbol"].Text()?.Value,
                Name = name?.Replace(" (New)", "", StringComparison.OrdinalIgnoreCase).TrimEnd(','),
                SecurityType = TypeOf(name ?? "", descriptor.ToLowerInvariant()),
            }
        );
    }

    private static SecurityType TypeOf(string name, string descriptor)
    {
        return Has("warrant") ? SecurityType.Warrant
            : Has("right") ? SecurityType.Right
            : Has("prefer") ? SecurityType.Preferred
            : Has("deposit") || Has("ads") || Has("adr") ? SecurityType.Ads
            : ExchangeTraded().IsMatch($"{name} {descriptor}") ? SecurityType.Fund
            : Has("unit") ? SecurityType.Unit
            : Has("ordinary") ? SecurityType.Ordinary
            : Has("common") || Has("voting") || Has("capital") ? SecurityType.Common
            : descriptor.Trim() is "" or "shares"
            && name.Length > 0
            && (!CompanyNames.HasLegalForm(name) || name.Contains("Fund", StringComparison.OrdinalIgnoreCase))
                ? SecurityType.Fund
            : SecurityType.Other;

        bool Has(string word) => descriptor.Contains(word, StringComparison.Ordinal);
    }

    private static ParsedComponent Build(Match m, Deliverable item) =>
        new(
            m,
            item,
            m.Groups.Values.Skip(1)
                .Where(g => g.Success)
                .ToDictionary(g => g.Name == "descriptor" ? "securityType" : g.Name, g => (TextSpan)g)
        );

    /// <example>$1,250.00 Cash ($12.50 x 100)</example>
    [GeneratedRegex(
        $$"""
            \G(?:(?<note>approximately)\ )?(?:cash\ (?:in\ the\ amount\ )?of\ )?{{Currencies.Sign}}\ ?
            (?<amount>{{Numbers.Pattern}})(?:
              (?:\ \(?(?-i:[A-Z]{3})\)?)?\ (?:in\ )?(?:net\ )?cash\b
              |(?<=cash\ [a-z ]{0,14}of\ \$[0-9.,]{1,20})
              |(?=\ \(|\ ?$)
            )(?:\ per\ contract)?(?:\ ?\((?<sum>(?:[A-Z]{0,3}[$\u00a3\u20ac\u00a5]|[0-9])[^()]{1,80})\))?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex CashAmount();

    /// <example>Cash in lieu of 0.25 fractional ABC Common Shares</example>
    [GeneratedRegex(
        $$"""
            \Gcash[ -]?in[ -]?lieu\ of\ (?:approximately\ |approx\.\ )?(?:(?<quantity>{{Numbers.Pattern}})\ )?(?:of\ )?
            (?:an?\ |any\ )?(?:fractional\ )?(?:\(New\)\ )?
            (?:(?!AD[RS])(?<symbol>{{Ticker.Pattern}})\ (?:fractional\ )?|[^:;$=()]{1,80}?{{Symbol}}\ )?{{Descriptor}}
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Fraction();

    [GeneratedRegex(Quantity + Name + Symbol + " (?<descriptor>" + Descriptor + ")", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Described();

    [GeneratedRegex(Quantity + Name + Symbol, Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Undescribed();

    [GeneratedRegex(
        Quantity + "(?<symbol>" + Ticker.Pattern + ") (?<descriptor>" + Descriptor + ")",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Unnamed();

    [GeneratedRegex(Quantity + Name + " (?<descriptor>" + Descriptor + ")", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Unlisted();

    // A bare "Shares" is left on the name: funds are called that.
    [GeneratedRegex(
        " (?!(?:ETF |ETN |trust |fund |limited |L\\.?P\\.? |capital )|shares$|ETNs?$)" + Descriptor + "$",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex DescriptorInName();

    [GeneratedRegex(@"\bET[FN]s?\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex ExchangeTraded();

    /// <example>, less fees, if any</example>
    [GeneratedRegex(
        """
            \G\*?(?:
              \ ?\((?!See\ |[0-9]{1,2}\))[^()]{1,250}\)
              |,?\ (?:less|minus|net\ of|subject\ to|if\ any)\b
                (?:,?\ (?:[a-z][a-z-]{0,20}|AD[RS]s?|\$?[0-9.]{1,10}[0-9]%?(?!\))))*
            ){1,4}
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Note();

    [GeneratedRegex(@"(?<!Inc|Corp|Ltd|Co)\.(?= [A-Z]|$)", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex SentenceEnd();
}
