using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Symbols;

/// <summary>
/// Finds every way to read a text as one contract: a root, and then a date, a right and a strike in any order. It knows
/// no vendor, and chooses nothing; <see cref="SymbolConventions"/> does that.
/// </summary>
internal sealed partial class SymbolReader
{
    private const int Longest = 400;

    /// <summary>No listed strike is this high, so such a number is in thousandths.</summary>
    private const decimal HighestStrike = 50_000;

    /// <summary>Fifty cents, in thousandths.</summary>
    private const decimal LowestStrikeInThousandths = 500;

    private const string Filler =
        @"(?:\b(?:US|equity|index|exp|expiry|expires|expiring|strike|opt|options?|weeklys?|quarterlys|AM|PM|USD|at|(?<adjusted>adj|adjusted|NS))\b\.?"
        + @"|(?<= )[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?(?: [AP]M)?(?: (?:[ECMP][SD]?T|UTC|GMT))?(?= |\z)"
        + @"|[(\[](?:weeklys?|quarterlys|[AP]M|EOM|(?<adjusted>adj|adjusted|NS))[)\]])";

    private readonly string text;
    private readonly List<OptionSymbol> readings = [];
    private bool allowsName;

    private SymbolReader(string text) => this.text = text;

    /// <summary>What has been read of the text so far.</summary>
    private sealed record PartsRead(string Root, TextSpan RootAt, string Prefix)
    {
        public SpelledDate? Date { get; init; }
        public TextSpan? Right { get; init; }
        public TextSpan? Strike { get; init; }
        public bool IsAdjusted { get; init; }
        public decimal? Shares { get; init; }
    }

    /// <param name="root">The root to take if the text has none of its own.</param>
    public static List<OptionSymbol> Readings(string text, string? root = null)
    {
        var reader = new SymbolReader(text.Trim().Replace('\u00a0', ' '));
        if (text.Length is > Longest or < 8 || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return [];
        }

        reader.ReadWhole();
        if (reader.readings.Count == 0)
        {
            reader.ReadWithin();
        }

        if (reader.readings.Count == 0)
        {
            reader.ReadBesideName();
        }

        if (reader.readings.Count == 0 && root is not null)
        {
            reader.Continue(new PartsRead(root, default, ""), 0);
        }

        return reader.readings.Count > 1 ? [.. reader.readings.Distinct()] : reader.readings;
    }

    /// <summary>
    /// The one reading of a text that is an OSI symbol and nothing else, found without the search. Null for any other text.
    /// </summary>
    public static OptionSymbol? ExactOsi(string text)
    {
        const int AfterRoot = 15;
        if (!WholeOsi().IsMatch(text))
        {
            return null;
        }

        var (at, right) = (text.Length - AfterRoot, text.Length - 9);
        var (root, thousandths) = (text.AsSpan(0, at).TrimEnd().ToString(), Numbers.ParseInt(text.AsSpan(right + 1)));
        if (thousandths == 0 || SpelledDate.YearFirstAt(text, at) is not { } date)
        {
            return null;
        }

        var (rightAt, strikeAt) = (new TextSpan(right, right + 1), new TextSpan(right + 1, text.Length));
        return new OptionSymbol(root, date.Value, text[right] == 'C' ? OptionRight.Call : OptionRight.Put, thousandths / 1000m)
        {
            Spelling = new SymbolSpelling(text, new TextSpan(0, root.Length), date, rightAt, strikeAt)
            {
                IsUsual = true,
                InThousandths = true,
            },
        };
    }

    /// <summary>The root that a text is by itself. A ticker's class is joined on, as in its root.</summary>
    public static string? RootAlone(string text)
    {
        text = text.Trim().ToUpperInvariant();
        var root = ClassedTicker().IsMatch(text) ? Ticker.Key(text) : text;
        return OptionRoot.IsValid(root) ? root : null;
    }

    private void ReadWhole()
    {
        var prefix = Prefix().Match(text);
        ReadRoot(prefix.End(), prefix.Value, null);
        if (readings.Count == 0 && Lead().Match(text) is { Success: true, Length: > 0 } lead)
        {
            ReadRoot(lead.End(), "", lead.Groups["right"].Success ? (TextSpan?)lead.Groups["right"] : null);
        }
    }

    /// <summary>An OSI symbol is distinctive enough to be taken from any text that has just one.</summary>
    private void ReadWithin()
    {
        if (
            Osi().Matches(text) is [var m]
            && SpelledDate.ReadingsAt(text, m.Groups["date"].Index).FirstOrDefault() is { Order: DateOrder.YearFirst } date
        )
        {
            var root = m.Groups["root"];
            Add(
                new PartsRead(root.Value, root, "")
                {
                    Date = date,
                    Right = m.Groups["right"],
                    Strike = m.Groups["strike"],
                }
            );
        }
    }

    /// <summary>The issuer's name may follow the contract, or stand before it if the contract is in brackets.</summary>
    private void ReadBesideName()
    {
        if (text.EndsWith(')') && text.LastIndexOf('(') is > 0 and var bracket)
        {
            ReadRoot(bracket + 1, "", null);
        }

        allowsName = true;
        if (readings.Count == 0)
        {
            ReadWhole();
        }

        allowsName = false;
    }

    private void ReadRoot(int start, string prefix, TextSpan? right)
    {
        if (RootLetters().Match(text, start) is not { Success: true } letters)
        {
            return;
        }

        foreach (var lettersEnd in new[] { letters.Groups["plain"].End(), letters.End() }.Distinct())
        {
            // A root may end in digits, and the date may follow it without a gap.
            for (var end = lettersEnd; end <= lettersEnd + 2 && end < text.Length; end++)
            {
                var at = new TextSpan(start, end);
                var root = Ticker.Key(at.Of(text));
                var endsInCentury = root.EndsWith("20", StringComparison.Ordinal) && char.IsAsciiDigit(text[end]);
                if (OptionRoot.IsValid(root) && !endsInCentury)
                {
                    Continue(new PartsRead(root, at, prefix) { Right = right }, end);
                }

                if (!char.IsAsciiDigit(text[end]))
                {
                    break;
                }
            }
        }

        // "CALL (ABC) ALDER BROOK JAN 21 22 $40" has the issuer's name after the root.
        if (readings.Count == 0 && NameAfterRoot().Match(text, start) is { Success: true } named)
        {
            Continue(new PartsRead(named.Groups["root"].Value, named.Groups["root"], prefix) { Right = right }, named.End());
        }
    }

    private void Continue(PartsRead parts, int at)
    {
        var gap = Gap().Match(text, at);
        parts = gap.Groups["adjusted"].Success ? parts with { IsAdjusted = true } : parts;
        if (parts is { Date: not null, Right: not null, Strike: not null })
        {
            if ((allowsName ? NameAtEnd() : Tail()).Match(text, gap.End()) is { Success: true } tail)
            {
                Add(parts with { IsAdjusted = parts.IsAdjusted || tail.Groups["adjusted"].Success });
            }

            return;
        }

        var (start, touchesRoot) = (gap.End(), gap.End() == parts.RootAt.End && parts.RootAt.Length > 0);
        if (parts.Date is null)
        {
            ReadDate(parts, start, touchesRoot);
        }

        if (touchesRoot)
        {
            return;
        }

        if (parts.Right is null && RightWord().Match(text, start) is { Success: true } right)
        {
            Continue(parts with { Right = right }, right.End());
        }

        if (parts.Strike is null && StrikeNumber().Match(text, start) is { Success: true } strike)
        {
            Continue(parts with { Strike = strike.Groups["n"] }, strike.End());
        }

        if (parts is { Date: null, Right: null, Strike: null } && Size().Match(text, start) is { Success: true } size)
        {
            var isStandard = size.Value == "100";
            Continue(
                isStandard ? parts : parts with { IsAdjusted = true, Shares = size.Groups["shares"].Number()?.Value },
                size.End()
            );
        }
    }

    private void ReadDate(PartsRead parts, int start, bool touchesRoot)
    {
        foreach (var date in SpelledDate.ReadingsAt(text, start))
        {
            // The 1 of "ABC1 JAN 22" is the root's, and the 21 of "21 JAN 22 25" is no strike.
            var hasSpaces = text.AsSpan(start, date.At.End - start).Contains(' ');
            var startsWithMonth = char.IsLetter(text[start]);
            var takesTheStrikeForItsYear =
                startsWithMonth && parts.Strike?.End == start - 1 && date.Year.Length == 2 && text[date.Year.Start - 1] == ' ';
            if (!(touchesRoot && (hasSpaces || startsWithMonth)) && !takesTheStrikeForItsYear)
            {
                Continue(parts with { Date = date }, date.At.End);
            }
        }
    }

    private void Add(PartsRead parts)
    {
        var (date, right, strike) = (parts.Date!, parts.Right!.Value, parts.Strike!.Value);
        var (printed, hasUnderscore) = (strike.Of(text), text.AsSpan(parts.RootAt.End).StartsWith("_"));
        var isBare = date.IsCompact && right.End == strike.Start;
        var isOsi = isBare && printed.Length == 8 && printed.All(char.IsAsciiDigit);
        if (date is { Form: "six", Order: DateOrder.MonthFirst } && !hasUnderscore && (isOsi || parts.Prefix.Length > 0))
        {
            return;
        }

        var marksPlainStrike = hasUnderscore || parts.Prefix is "." or "-" or "+";
        var spelling = new SymbolSpelling(text, parts.RootAt, date, right, strike)
        {
            StrikeForm = isBare && !isOsi && !marksPlainStrike ? parts.Prefix.ToUpperInvariant() : null,
            IsUsual =
                date.Order == UsualOrder(date, hasUnderscore) && !(date.Day.Length == 1 && date.Day.Start == parts.RootAt.End),
            IsMarkedAdjusted = parts.IsAdjusted,
            SharesMarked = parts.Shares,
        };
        var contract = new OptionSymbol(
            parts.Root,
            date.Value,
            text[right.Start] is 'C' or 'c' ? OptionRight.Call : OptionRight.Put,
            Numbers.Parse(printed)
        );
        var isPlain = !isOsi && contract.Strike is > 0 and <= HighestStrike;
        if (isPlain)
        {
            readings.Add(contract with { Spelling = spelling });
        }

        var couldBeThousandths = !marksPlainStrike && contract.Strike >= LowestStrikeInThousandths && contract.Strike % 10 == 0;
        if (isBare && contract.Strike > 0 && printed.All(char.IsAsciiDigit) && (!isPlain || couldBeThousandths))
        {
            readings.Add(contract with { Strike = contract.Strike / 1000, Spelling = spelling with { InThousandths = true } });
        }
    }

    private DateOrder UsualOrder(SpelledDate date, bool hasUnderscore) =>
        date.Form switch
        {
            null => date.Order,
            "figures" => text[date.Year.Start - 1] == '.' ? DateOrder.DayFirst : DateOrder.MonthFirst,
            "six" when hasUnderscore => DateOrder.MonthFirst,
            _ => DateOrder.YearFirst,
        };

    [GeneratedRegex(@"^(?:[A-Z]{1,4}:|US\.|[.+-](?=[A-Z0-9]{0,1}[A-Z]))?", Patterns.AnyCase)]
    private static partial Regex Prefix();

    // What may come before a root: a trade's words and quantity, and the right.
    [GeneratedRegex(
        @"^(?:(?:[A-Z]{2,12} ){0,4}(?:[+-]?[0-9]{1,6}(?: ?x)?|for|of) (?=[A-Z])|[A-Z ]{2,30}: )?(?:(?<right>call|put|c|p)[ :]{1,3}(?:100 )?\(?)?",
        Patterns.AnyCase
    )]
    private static partial Regex Lead();

    [GeneratedRegex(
        @"\G(?!(?:call|put)s? (?![0-9]{6}))(?<plain>[1-9]?[A-Z]{1,6})(?![A-Z])(?:[./ -][A-Z](?![A-Z]))?",
        Patterns.AnyCase
    )]
    private static partial Regex RootLetters();

    [GeneratedRegex(
        @"\G(?<=\()(?<root>" + OptionRoot.Pattern + @")\) [^$]{0,60}?(?=[A-Z]{3} [0-9]{1,2} [0-9]{2}|[0-9]{1,2}/|\$)",
        Patterns.ExactCase
    )]
    private static partial Regex NameAfterRoot();

    [GeneratedRegex(@"\G(?:[ _,:;/@|)-]|" + Filler + "){0,20}", Patterns.AnyCase)]
    private static partial Regex Gap();

    [GeneratedRegex(
        @"\G(?:(?<=@ ?)\$?[0-9.]{1,12}(?: [A-Z]{2,8}){0,3}|\(100(?: sh(?:are)?s)?\)|(?<adjusted>\([0-9]{1,4} sh[^()]{1,60}\))|\([A-Z]{1,10}\))?\.?\z",
        Patterns.AnyCase
    )]
    private static partial Regex Tail();

    // No second contract, as a spread would have.
    [GeneratedRegex(
        @"\G(?<= )(?!.*\b(?:calls?|puts?|spread|[0-9.]+ ?[CP])\b)(?:(?=.*\b(?<adjusted>adj))|)[A-Z][^$/]{0,80}\z",
        Patterns.AnyCase
    )]
    private static partial Regex NameAtEnd();

    [GeneratedRegex(@"\G(?<![A-Z])(?:calls?|puts?|c|p)(?![A-Z])", Patterns.AnyCase)]
    private static partial Regex RightWord();

    [GeneratedRegex(
        @"\G(?<![0-9])\$? ?(?<n>(?:[0-9]{1,2},[0-9]{3}|[0-9]{1,8})(?:\.[0-9]{1,6})?|\.[0-9]{1,6})(?![0-9]|[.,/][0-9])",
        Patterns.ExactCase
    )]
    private static partial Regex StrikeNumber();

    // The multiplier, or the shares and the multiplier, perhaps with the rest of the deliverable in brackets.
    [GeneratedRegex(
        @"\G(?:(?<shares>[0-9]{1,5})/[0-9]{2,4}|[0-9]{2,4})(?: \((?!weekly|quarterly)[^()]{1,80}\))?(?= )",
        Patterns.AnyCase
    )]
    private static partial Regex Size();

    [GeneratedRegex(
        @"(?<![A-Za-z0-9.])(?<root>[1-9]?[A-Z]{1,6}[0-9]?) {0,5}(?<date>[0-9]{6})(?<right>[CP])(?<strike>[0-9]{8})(?![0-9])",
        Patterns.ExactCase
    )]
    private static partial Regex Osi();

    [GeneratedRegex(@"^[1-9]?[A-Z]{1,6}[1-9]? {0,5}[0-9]{6}[CP][0-9]{8}\z")]
    private static partial Regex WholeOsi();

    [GeneratedRegex(@"^[1-9]?[A-Z]{1,5}[./ -][A-Z]{1,3}[0-9]?\z")]
    private static partial Regex ClassedTicker();
}
