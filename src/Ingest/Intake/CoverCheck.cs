using System.Text.RegularExpressions;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Store.Files;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>
/// Holds what came with a memo in an e-mail against that memo. No term is ever taken from it. A sentence is understood if it only
/// repeats the memo's names, dates and event, or is about an exchange's own orders and listings. Anything else is a doubt.
/// </summary>
internal sealed partial class CoverCheck
{
    private const int MostDoubts = 4;

    private readonly Memo memo;
    private readonly string text;

    /// <summary>The words of the memo's number, its subject and the securities that it delivers.</summary>
    private readonly HashSet<string> names;
    private readonly HashSet<string> inText;
    private readonly HashSet<DateOnly?> dates;

    private CoverCheck(Extraction extraction)
    {
        (memo, text) = (extraction.Memo, new SourceText(extraction.Text).Flat);
        var securities = string.Join(
            ' ',
            memo.Adjustments.SelectMany(adjustment => adjustment.Deliverables).Select(item => item.Name)
        );
        names = new(CoverNotes.WordsOf($"{memo.Number} {memo.Subject} {securities}"), StringComparer.OrdinalIgnoreCase);
        inText = new(CoverNotes.WordsOf(text).Select(Hyphenated), StringComparer.OrdinalIgnoreCase);
        dates = [.. Dates.Anywhere().Matches(text).Select(date => Dates.Parse(date.Value))];
    }

    /// <summary>Adds to the extraction a doubt for each note that is not understood.</summary>
    public static void Run(Extraction extraction, List<MailNote> notes)
    {
        if (notes.Count == 0)
        {
            return;
        }

        var doubts = notes
            .Select(new CoverCheck(extraction).DoubtAbout)
            .OfType<CheckResult>()
            .DistinctBy(d => d.Message)
            .ToList();

        // What warns comes first, as only a few are shown.
        extraction.Checks.AddRange(doubts.OrderBy(doubt => doubt.Wording is not null).Take(MostDoubts));
        if (doubts.Count > MostDoubts)
        {
            extraction.Checks.Add(
                Doubt(DoubtKind.MailNote, $"{doubts.Count - MostDoubts} more sentences of the e-mail are not understood.")
            );
        }
    }

    private static CheckResult Doubt(DoubtKind kind, string message) => new(FieldPath.Memo, kind, CheckOutcome.Doubt, message);

    private static string Hyphenated(string ratio) => ratio.Replace(' ', '-');

    private static bool IsSymbol(string word) => word.Length <= 6 && word.Any(char.IsAsciiLetterUpper) && !word.Any(char.IsLower);

    private CheckResult? DoubtAbout(MailNote note) =>
        note.Kind switch
        {
            MailNoteKind.Stranger => Doubt(DoubtKind.UnknownSender, note.Text),
            MailNoteKind.Unread => Doubt(DoubtKind.MailNote, $"{note.Place} was not read. {note.Text}"),
            _ => IsUnderstood(note) ? null : DoubtAboutWords(note),
        };

    private bool IsUnderstood(MailNote note)
    {
        var strange = (note.Unknown ?? "").Split('|').Where(word => !RepeatsMemo(word, note.Text)).ToList();
        var isQuoted = note.Text.EndsWith('.') && note.Text.Count(' ') > 5 && text.Contains(note.Text, StringComparison.Ordinal);
        return strange.Count == 0 || isQuoted || IsExchangesOwnBusiness(note.Text, strange);
    }

    /// <summary>An exchange cancels orders and declines to list, on days of its own, whatever the memo says.</summary>
    private static bool IsExchangesOwnBusiness(string sentence, List<string> strange) =>
        ExchangeTopic().IsMatch(sentence)
        && !CoverWords.SpeaksOfMemo(sentence)
        && strange
            .Intersect(CoverNotes.WordsOf(ExchangeDenial().Replace(sentence, " ")))
            .All(word => CoverWords.OfExchanges.Contains(word) || Dates.Parse(word) is not null);

    /// <summary>A bare number may stand anywhere in a memo, so finding it there would show nothing.</summary>
    private bool RepeatsMemo(string word, string sentence)
    {
        if (Dates.Parse(word) is { } date)
        {
            return CoverWords.SaysEffective(sentence) && memo.Adjustments.Count > 0
                ? memo.Adjustments.Any(adjustment => adjustment.EffectiveDate == date)
                : dates.Contains(date);
        }

        if (CoverWords.Warns(word) || word.All(char.IsAsciiDigit))
        {
            return names.Contains(word) && word.Length > 3;
        }

        var isAmountOrRatio =
            word[0] == '$' || (char.IsAsciiDigit(word[0]) && word.Contains("for", StringComparison.OrdinalIgnoreCase));
        var isRootOrTicker =
            IsSymbol(word) && (char.IsAsciiDigit(word[^1]) || text.Contains($"({word})", StringComparison.Ordinal));
        var isSpinOff = memo.Event == MemoEvent.Distribution && word.ToLowerInvariant() is "spin" or "spinoff";
        return names.Contains(word)
            || isSpinOff
            || ((isAmountOrRatio || isRootOrTicker || CoverWords.OfEvents.Contains(word)) && inText.Contains(Hyphenated(word)));
    }

    /// <summary>An analyst can accept a sender's standing words once, unless they warn or give a figure for a term.</summary>
    private CheckResult DoubtAboutWords(MailNote note)
    {
        var doubt = Doubt(DoubtKind.MailNote, $"{note.Place} says something that is not understood: {Quotes.Short(note.Text)}");
        var words = Tokenizer.Read(note.Text, new TextSpan(0, note.Text.Length)).Words();
        var givesFigure = CoverWords.SpeaksOfMemo(note.Text) && note.Text.Any(char.IsAsciiDigit);
        return words.Count == 0 || givesFigure || CoverWords.Warns(note.Text)
            ? doubt
            : doubt with
            {
                Wording = new WordingKey(memo.Event, words.Wording()),
            };
    }

    [GeneratedRegex(@"\b(?:orders|quotes|(?:de)?list(?:ed)?|trading)\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex ExchangeTopic();

    /// <example>The "cancelled" of "Open orders in ABC will be cancelled"</example>
    [GeneratedRegex(
        """
            \bnot(?=\ (?:be\ )?(?:list|trade|open|available\ for\ trading))
            |\bno(?=\ (?:\w+\ ){1,5}will\ be\ (?:listed|available\ for\ trading))
            |(?<=\b(?:orders|quotes)\ (?:(?:resting|open|in|on|for)\ (?:(?!and\b|as\b|this\b)\w+\ ){0,12})?(?:will\ be|are)\ )
              (?:cancell?ed|purged|removed)
            |\bcancel(?=\ (?:\w+\ ){0,4}(?:orders|quotes)\b)
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex ExchangeDenial();
}
