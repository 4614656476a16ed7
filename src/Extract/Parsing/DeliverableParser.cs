namespace MemoPipeline.Extract.Parsing;

/// <summary>Reads a deliverable: one list of components, or one for each root or date.</summary>
internal static partial class DeliverableParser
{
    private const int MostComponents = 60;
    private const int LongestComponent = 700;

    public static DeliverableValue? Parse(string text, TextSpan within, bool anyText)
    {
        var preamble = NonElecting().In(text, within);
        var (baskets, rest) = (new List<ParsedBasket>(), preamble.Success ? within with { Start = preamble.End() } : within);
        while (baskets.Count < MostComponents)
        {
            var date = DateKey().In(text, rest);
            var afterDate = date.Success ? rest with { Start = date.End() } : rest;
            var roots = SymbolPhrases.ReadList(text, afterDate, out var afterRoots);
            var start = KeyEnd().In(text, rest with { Start = afterRoots }).End();
            var keyed = date.Success || roots.Count > 0;
            var components = keyed || baskets.Count == 0 ? ReadList(text, rest with { Start = start }, anyText: false) : [];
            if (components.Count == 0)
            {
                break;
            }

            baskets.Add(new ParsedBasket(roots, date.Groups["date"].Date(), components));
            rest = rest with { Start = components[^1].At.End };
        }

        if (baskets.Count == 0 && anyText && ReadList(text, within, anyText: true) is { Count: > 0 } free)
        {
            baskets.Add(new ParsedBasket([], null, free));
        }

        return baskets.Count == 0 ? null : new DeliverableValue(within with { End = baskets[^1].Components[^1].At.End }, baskets);
    }

    /// <summary>Reads numbered components, or unnumbered ones joined by "and".</summary>
    public static List<ParsedComponent> ReadList(string text, TextSpan within, bool anyText)
    {
        var components = new List<ParsedComponent>();
        var at = within.Start;
        while (components.Count < MostComponents)
        {
            var marker = Marker().In(text, within with { Start = at });
            int? ordinal = marker.Groups["n"].Success ? Numbers.ParseInt(marker.Groups["n"].ValueSpan) : null;
            if (
                components.Count > 0
                && (
                    ordinal == 1
                    || (
                        ordinal is null
                        && !marker.Groups["and"].Success
                        && !StartsWithCash().In(text, within with { Start = at }).Success
                    )
                )
            )
            {
                break;
            }

            var room = new TextSpan(marker.End(), Math.Min(within.End, marker.End() + LongestComponent));
            var following = NextMarker().In(text, room);
            room = following.Success ? room with { End = following.Index } : room;
            var component = ComponentParser.Parse(
                text,
                room,
                components.LastOrDefault(c => c.Item.Kind == DeliverableKind.Security)?.Item.Symbol
            )
                ?? (
                    room.Length > 0 && (ordinal is not null || (anyText && components.Count == 0))
                        ? ComponentParser.Undetermined(text, room, following.Success)
                        : null
                );
            if (component is null)
            {
                break;
            }

            // Whatever stands between two numbered components belongs to the first.
            var continues = following.Success && Numbers.ParseInt(following.Groups["n"].ValueSpan) == ordinal + 1;
            components.Add(
                (continues ? ComponentParser.WithNoteUpTo(component, text, room.End) : component) with
                {
                    Ordinal = ordinal,
                }
            );
            at = components[^1].At.End;
        }

        return components;
    }

    [GeneratedRegex(@"\G ?(?:effective )?(?<date>" + Dates.Pattern + ")(?: ?[-:])?", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex DateKey();

    [GeneratedRegex(@"\G(?: (?:options?|futures?|deliverable))?(?: ?[-:=])? ?", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex KeyEnd();

    [GeneratedRegex(
        @"\G[,;]? ?(?<and>and |plus )?(?:\*?\(?(?<n>[0-9]{1,2})(?:\)|\.(?= )) ?)?",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Marker();

    [GeneratedRegex(@"[,;]? (?:and )?\*?\(?(?<!x )(?<n>[0-9]{1,2})\) ?(?=[0-9$A-Za-z])", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex NextMarker();

    [GeneratedRegex(@"\G,? (?:cash ?in ?lieu of|\$[0-9.,]{1,15} cash)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex StartsWithCash();

    /// <example>The deliverable for ABC options will be based on the consideration that accrues to non-electing holders.</example>
    [GeneratedRegex(
        $$"""
            \Gthe\ deliverable\ for\ (?:adjusted\ )?{{OptionRoot.Pattern}}\ (?:options|futures)\ will\ be\ based\ on[ ]
            the\ (?:merger\ )?consideration\ (?:which|that)\ accrues\ to\ non-\ ?electing\ (?:{{Ticker.Pattern}}\ )?(?:share|unit)?holders
            (?:\ \(stated\ in\ terms\ of\ a\ (?:current\ )?100-\ ?(?:share|unit)\ deliverable\))?[.:]?[ ]?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex NonElecting();
}
