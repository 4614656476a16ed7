using System.Text.RegularExpressions;
using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Review.Desk;

/// <summary>Reads a line of a deliverable as a memo prints it, or for short as "12 ABC". A CUSIP and an allocation may follow.</summary>
internal static partial class DeliverableLineParser
{
    private const int Longest = 1000;

    public static List<Deliverable> Read(string typed, string? lastSymbol)
    {
        var line = string.Join(
            ' ',
            typed[..Math.Min(typed.Length, Longest)].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        var extras = Extras().Match(line);
        var text = line[..extras.Index];
        var items =
            DeliverableParser.ReadList(text, new TextSpan(0, text.Length), anyText: false) is [_, ..] listed
            && listed[^1].At.End >= text.TrimEnd('.').Length
                ? listed.ConvertAll(component => component.Item)
                :
                [
                    ForShort(text)
                        ?? throw new UserErrorException(
                            $"\"{line}\" was not understood. Write it like \"100 Alder Works, Inc. (ALDW) Common Shares\", \"12 BRCH\" or \"$8.18 cash\"."
                        ),
                ];
        if (Currencies.In(text, new TextSpan(0, text.Length)).FirstOrDefault(c => c.Value != Currencies.UsDollar) is { } foreign)
        {
            items = items.ConvertAll(item => item.Kind == DeliverableKind.Cash ? item with { Currency = foreign.Value } : item);
        }

        var last = items.FindLastIndex(item => item.Kind == DeliverableKind.Security);
        if (last >= 0)
        {
            items[last] = items[last] with
            {
                Cusip = extras.Groups["cusip"].Text()?.Value.ToUpperInvariant(),
                Allocation = extras.Groups["share"].Number()?.Value,
            };
        }

        return items.ConvertAll(item =>
            item is { Kind: DeliverableKind.CashInLieu, Symbol: null } ? item with { Symbol = lastSymbol } : item
        );
    }

    private static Deliverable? ForShort(string text) =>
        Short().Match(DollarsInWords().Replace(text, "$$${n}").ToUpperInvariant()) switch
        {
            { Success: false } => null,
            var m when m.Groups["symbol"].Success => new Deliverable
            {
                Quantity = m.Groups["n"].Number()!.Value,
                Symbol = m.Groups["symbol"].Value,
            },
            var m => new Deliverable
            {
                Kind = DeliverableKind.Cash,
                Amount = m.Groups["n"].Number()!.Value,
                Currency = Currencies.UsDollar,
            },
        };

    [GeneratedRegex(
        @"(?:[,;]? (?:CUSIP:? )?(?<cusip>[0-9A-Z][0-9]{2}[0-9A-Z]{5}[0-9])|[,;]? (?<share>[0-9]{1,3}(?:\.[0-9]{1,4})?)%){0,2}\z",
        Patterns.AnyCase
    )]
    private static partial Regex Extras();

    // In capitals and after a whole number, CASH and USD are tickers.
    [GeneratedRegex(@"^(?<n>[0-9.,]+) (?:[Cc]ash|usd|(?i:dollars)|(?<=\.[0-9]+ )(?:CASH|USD))\z", Patterns.ExactCase)]
    private static partial Regex DollarsInWords();

    [GeneratedRegex(
        @"^(?:\$(?<n>" + Numbers.Pattern + ")|(?<n>" + Numbers.Pattern + ") (?<symbol>" + Ticker.Pattern + @"))\z",
        Patterns.ExactCase
    )]
    private static partial Regex Short();
}
