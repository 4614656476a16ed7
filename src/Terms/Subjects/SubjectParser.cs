using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Subjects;

/// <summary>Parses "Issuer - Event", followed by clauses for symbols, the date and an update marker.</summary>
internal static partial class SubjectParser
{
    private const int LongestSubject = 2000;

    /// <summary>Parses a title on its own, as a listing gives it.</summary>
    public static Subject Parse(string title)
    {
        var text = Spaces().Replace(Dashes().Replace(title, "-"), " ").Trim();
        text = text[..Math.Min(text.Length, LongestSubject)];
        return Parse(text, new TextSpan(0, FirstClause(text, new TextSpan(0, text.Length)) ?? text.Length));
    }

    /// <summary>Parses the subject whose "Issuer - Event" part is <paramref name="title"/>, taking as many clauses as follow it.</summary>
    public static Subject Parse(string text, TextSpan title)
    {
        var subject = ReadTitle(text, title);
        var (symbols, remarks) = (subject.Symbols.ToList(), new List<TextSpan>());
        var rest = new TextSpan(title.End, Math.Min(text.Length, title.Start + LongestSubject));
        var (product, lastList) = (Product.Option, 0);
        while (true)
        {
            int end;
            if (SymbolLabel().In(text, rest) is { Success: true } label)
            {
                var value = rest with { Start = label.End() };
                if (label.Groups["new"].Success)
                {
                    end = ReadNewSymbols(text, value, symbols, lastList);
                }
                else
                {
                    (product, lastList) = (label.Groups["future"].Success ? Product.Future : Product.Option, symbols.Count);
                    end = ReadSymbols(text, value, product, symbols);
                }
            }
            else if (subject is { Date: null, DateUnknown: false } && DateClause().In(text, rest) is { Success: true } date)
            {
                subject = subject with { Date = date.Groups["date"].Date(), DateUnknown = date.Groups["unknown"].Success };
                remarks.AddRange(date.Groups["remark"].Captures.Select(c => (TextSpan)c));
                end = date.End();
            }
            else if (Marker().In(text, rest) is { Success: true } marker)
            {
                subject = subject with { Update = subject.Update || UpdateWord().IsMatch(marker.Value) };
                remarks.Add(marker);
                end = marker.End();
            }
            else if (SymbolPhrases.ReadChanges(text, rest, out end) is { Count: > 0 } changes)
            {
                symbols.AddRange(changes.Select(c => new SubjectSymbol(product, c)));
            }
            else
            {
                return subject with { At = new TextSpan(title.Start, rest.Start), Symbols = symbols, Remarks = remarks };
            }

            rest = rest with { Start = end };
        }
    }

    /// <summary>Where the first clause after "Issuer - Event" begins, if there is one.</summary>
    public static int? FirstClause(string text, TextSpan within) =>
        ClauseStart().In(text, within) is { Success: true } m ? m.Index : null;

    private static Subject ReadTitle(string text, TextSpan title)
    {
        // An issuer's name can hold a dash too, so the event begins at the first dash that is followed by event words and no further dash.
        var dashes = Dash().AllIn(text, title).ToList();
        var dash = dashes
            .Index()
            .FirstOrDefault(d =>
                EventWording.Find(text[d.Item.End()..(d.Index + 1 < dashes.Count ? dashes[d.Index + 1].Index : title.End)]) >= 0
            )
            .Item
            ?? dashes.LastOrDefault();
        var cue = EventWording.Find(title.Of(text));
        var (name, wording) =
            dash is not null && !(cue == 0 && EventWording.Find(text[dash.End()..title.End]) < 0)
                ? (title with { End = dash.Index }, title with { Start = dash.End() })
            : cue > 0 ? (title with { End = title.Start + cue }, title with { Start = title.Start + cue })
            : cue < 0 && SymbolLabel().IsMatch(text, title.End) ? (title, title with { Start = title.End })
            : (title with { End = title.Start }, title);

        var issuer = Issuer().In(text, name);
        var root = SymbolLabel().IsMatch(text, title.End) ? Match.Empty : RootAsIssuer().In(text, name);
        var listed = root.Success ? root.Groups["list"] : RootsInBrackets().In(text, wording).Groups["list"];
        var words = wording.Of(text).Trim();
        var events = EventWording.Events($"{issuer.Groups["merger"].Value} {words}");
        var unspecific = EventWording.IsUnspecific(words);
        var hasIssuer = issuer.Groups["name"].Length > 0 && !root.Success && !NoIssuer().IsMatch(name.Of(text));
        if (hasIssuer)
        {
            // The monthly list names no issuer. Beside one, acceleration is a consequence of the event.
            events.Remove(MemoEvent.Acceleration);
        }

        return new Subject
        {
            Issuer = hasIssuer ? issuer.Groups["name"].Text() : null,
            Wording = new(words, wording),
            Events = events,
            Unspecific = unspecific,
            Anticipated = EventWording.IsAnticipated(words),
            Update = hasIssuer && UpdateWord().IsMatch(words),
            Symbols = !listed.Success
                ? []
                :
                [
                    .. SymbolPhrases
                        .ReadList(text, listed, out _)
                        .Select(r => new SubjectSymbol(
                            OptionRoot.IsFuture(r.Value) ? Product.Future : Product.Option,
                            new SymbolMention(r, null)
                        )),
                ],
        };
    }

    private static int ReadSymbols(string text, TextSpan value, Product product, List<SubjectSymbol> symbols)
    {
        var mentions = SymbolPhrases.ReadChanges(text, value, out var end);
        if (mentions.Count == 0)
        {
            mentions = [.. SymbolPhrases.ReadList(text, value, out end).Select(root => new SymbolMention(root, null))];
        }

        symbols.AddRange(mentions.Select(m => new SubjectSymbol(product, m)));
        return end;
    }

    private static int ReadNewSymbols(string text, TextSpan value, List<SubjectSymbol> symbols, int first)
    {
        var unknown = Undetermined().In(text, value);
        var roots = SymbolPhrases.ReadList(text, value, out var end);
        for (var i = first; i < symbols.Count; i++)
        {
            var root = unknown.Success ? null : roots.ElementAtOrDefault(i - first);
            symbols[i] = symbols[i] with { Mention = symbols[i].Mention with { New = root, NewUnknown = root is null } };
        }

        return unknown.Success ? unknown.End() : end;
    }

    private const string SymbolLabelText =
        @"(?:(?<new>new )(?:adjusted )?(?:flex )?(?:options? |futures? )?|(?:adjusted )?(?:flex )?(?:options? |(?<future>futures? )))s.mbol(?:s|\(s\))?(?: ?:| (?!change))";

    private const string DateLabelText = @"(?:(?:anticipated |consolidation )?effective |ex- ?|ex |ex-distribution )?date ?:";

    [GeneratedRegex(@"\G ?" + SymbolLabelText, Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex SymbolLabel();

    [GeneratedRegex(
        @" ?(?:\b(?:" + SymbolLabelText + "|" + DateLabelText + @")|\* ?\*|\b" + OptionRoot.Pattern + " (?-i:bec[ao]mes?) )",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex ClauseStart();

    [GeneratedRegex(
        @"\G ?"
            + DateLabelText
            + " ?(?:(?<date>"
            + Dates.Pattern
            + ")|(?<unknown>"
            + SymbolPhrases.Undetermined
            + @"))(?: ?\((?!New\))(?<remark>[^()]{1,60})\))?",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex DateClause();

    [GeneratedRegex(
        @"\G ?(?:\*[* ]{0,12}[A-Za-z][^*]{1,90}\*[* ]{0,12}(?<! )|\(?(?-i:UPDATED?|REVISED|CORRECTION|REPOST|Update|Revised|Correction|Repost)\b(?! [a-z])\)?)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Marker();

    [GeneratedRegex(
        @"\b(?:updated?|revis(?:ed|ion)|correct(?:ion|ed)|re-?post(?:ed)?|amended)\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex UpdateWord();

    [GeneratedRegex(@"\G ?" + SymbolPhrases.Undetermined, Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Undetermined();

    [GeneratedRegex(
        @" -{1,2} ?|(?<!\b(?:to|broker|ex|by|non|pre|spin))-{1,2} |(?<=\.)-(?=[A-Z]{4})",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Dash();

    [GeneratedRegex(
        @"^ ?(?:adjusted )?(?<name>.{0,300}?)(?: ?\((?<merger>(?:election )?merger)\)| ?\(elections?\)| ?\((?:election )?$)?[ ]?$",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Issuer();

    [GeneratedRegex(@"^ ?(?<list>(?-i:[A-Z0-9/]{1,40})) (?:options?|futures?) ?$", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex RootAsIssuer();

    [GeneratedRegex(@"\((?<list>[A-Z0-9/]{1,40})\) ?$", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex RootsInBrackets();

    [GeneratedRegex(@"^ ?(?:trading halts?|acceleration of|expiration|multiple\b)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex NoIssuer();

    [GeneratedRegex(@"[\p{Pd}\u2212]")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
