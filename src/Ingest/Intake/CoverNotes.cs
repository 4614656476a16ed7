using System.Text.RegularExpressions;
using MemoPipeline.Store.Files;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Cuts a subject or a cover note into sentences, and keeps those that can only be judged beside a memo.</summary>
internal static partial class CoverNotes
{
    private const int MostSentences = 40;
    private const int LongestSentence = 600;
    private const int MostLinesInSignature = 8;

    /// <summary>A mail program wraps at 72 to 78 columns, so a line this long may go on in the next.</summary>
    private const int ShortestWrappedLine = 55;

    public static List<MailNote> OfSubject(string subject, DateOnly? sent) =>
        Keep("The e-mail's subject", [subject], subject, sent);

    /// <summary>A file may be called anything, so only a warning in its name counts.</summary>
    public static List<MailNote> OfFileName(string name) =>
        WordsOf(name).FindAll(CoverWords.Warns) is { Count: > 0 } warnings
            ? [new MailNote(MailNoteKind.Words, "An attachment's name", name) { Unknown = string.Join('|', warnings) }]
            : [];

    /// <param name="sent">The e-mail's own day, which it may name freely.</param>
    public static List<MailNote> Of(string place, string text, DateOnly? sent = null)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimStart('>', ' ', '\t').Trim());
        var paragraphs = Unwrapped(WithoutSignatures(lines).Select(WithoutAddressing));
        return Keep(place, paragraphs.SelectMany(paragraph => SentenceEnd().Split(paragraph)), text, sent);
    }

    /// <summary>The words and figures of a sentence, less its addresses and its ways of naming a memo or a new symbol.</summary>
    public static List<string> WordsOf(string sentence) =>
        [.. Word().Matches(Formula().Replace(sentence, " ")).Select(m => m.Value)];

    private static List<MailNote> Keep(string place, IEnumerable<string> sentences, string whole, DateOnly? sent)
    {
        var exchanges = ExchangeName().Matches(whole).SelectMany(m => WordsOf(m.Value)).Where(IsName).ToHashSet();
        var kept = sentences
            .Select(sentence => Blanks().Replace(sentence, " ").Trim())
            .Where(sentence => !IsFooter(sentence))
            .Select(sentence => (Text: sentence, Words: WordsOf(sentence).FindAll(word => !IsRoutine(word, sentence))))
            .Where(sentence => sentence.Words.Count > 0)
            .Select(s => new MailNote(MailNoteKind.Words, place, s.Text) { Unknown = string.Join('|', s.Words) })
            .Distinct()
            .Take(MostSentences + 1)
            .ToList();
        return kept.Count > MostSentences || kept.Exists(note => note.Text.Length > LongestSentence)
            ? [new MailNote(MailNoteKind.Unread, place, "It is too long for a cover note.")]
            : kept;

        bool IsRoutine(string word, string sentence) =>
            CoverWords.Routine.Contains(word)
            || exchanges.Contains(word)
            || (sent is not null && Dates.Parse(word) == sent && !CoverWords.SaysEffective(sentence));
    }

    /// <summary>Few names are participles, and most ways of taking a memo back are: "Shelved".</summary>
    private static bool IsName(string words) => !CoverWords.Warns(words) && !Participle().IsMatch(words);

    /// <summary>A firm's footer is full of "not" and "in error", but is about the e-mail alone.</summary>
    private static bool IsFooter(string sentence) =>
        FooterMark().IsMatch(sentence) && !CoverWords.SpeaksOfMemo(sentence) && !TakesBack().IsMatch(sentence);

    /// <summary>The names and addresses in a greeting or in a quoted header say nothing of a memo.</summary>
    private static string WithoutAddressing(string line) => Addressing().IsMatch(line) && !CoverWords.Warns(line) ? "" : line;

    /// <summary>The first lines after "Regards" are a name, a title and an address, as long as they look like them.</summary>
    private static IEnumerable<string> WithoutSignatures(IEnumerable<string> lines)
    {
        var room = 0;
        foreach (var line in lines)
        {
            var isSigned = room > 0 && SignatureLine().IsMatch(line) && IsName(line) && !CoverWords.SpeaksOfMemo(line);
            room =
                SignOff().IsMatch(line) ? MostLinesInSignature
                : line.Length == 0 ? room
                : isSigned ? room - 1
                : 0;
            yield return isSigned ? "" : line;
        }
    }

    private static IEnumerable<string> Unwrapped(IEnumerable<string> lines)
    {
        var paragraph = new List<string>();
        foreach (var line in lines.Append(""))
        {
            paragraph.Add(line);
            if (line.Length < ShortestWrappedLine)
            {
                yield return string.Join(' ', paragraph);
                paragraph.Clear();
            }
        }
    }

    [GeneratedRegex(@"(?<=[.!?])(?<!\b(?:Inc|Corp|Co|Ltd|No|[A-Z])\.)\s+(?=\p{Lu})", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"\b(?!limited|united|incorporated)[a-z]{4,30}ed\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Participle();

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    /// <example>March 2, 2026; 1-for-10; $0.25; ABC1</example>
    [GeneratedRegex(
        $$"""
            {{Dates.Pattern}}
            |[0-9]+[\ -]for[\ -][0-9]+
            |\$?[0-9]+(?:[.,][0-9]+)+
            |[\p{L}\p{N}]+
            |[\p{So}\p{Cs}-[\u00a9\u00ae\u2122]]+          # a sign such as a red cross, but no trade mark
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Word();

    /// <example>Memo #70001; will change to ABC1; desk@example.com; (312) 555-0100</example>
    [GeneratedRegex(
        """
            https?://\S+|\bwww\.\S+|\[cid:[^\]]*\]|(?:mailto:)?[\w.+-]{1,64}@[\w.-]{1,99}
            |(?:\+?1[\ .-])?\(?\b[0-9]{3}\)?[\ .-][0-9]{3}[\ .-][0-9]{4}\b
            |(?<=\b(?:(?:info)?memos?|message|mail|alert|notice|test)\W{1,3})
              (?:(?:no|number)\W{1,3})?[0-9]{1,6}\b(?![/.,-][0-9]|[\ -]for\b|\ shares)
            |\#\ ?[0-9]{4,6}\b
            |(?<!for[\ -])\b(?:one|two|three|four|five)\b(?![\ -]for\b|.{0,30}\b(?:shares?|contracts?)\b)
            |\bchanges?(?=\ to\ (?-i:[A-Z]{1,6}[0-9]?)\b)
            |(?<=spin[\ _-])off
            |\b(?:do\ not|don't)\ (?:hesitate|reply)\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Formula();

    [GeneratedRegex(@"\b(?:[A-Z][A-Za-z0-9]*\s+){1,3}(?:Exchange|Markets?|LLC)\b", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex ExchangeName();

    /// <example>If you are not the intended recipient, delete it.</example>
    [GeneratedRegex(
        """
            \b(?:confidential|privileged|intended\ (?:recipient|solely|only)|unsubscribe)
            |\b(?:subscription\ preferences|all\ rights\ reserved)
            |\bif\ you\ (?:have\ )?received\ this.{0,30}\b(?:in\ error|by\ mistake)
            |\bnotify\ the\ sender|\bstrictly\ prohibited|\bviruses\b|\binvestment\ advice
            |\boriginated\ (?:from\ )?outside|\b(?:recognize|trust)\ the\ sender|^sent\ from\ my\ \w+$
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex FooterMark();

    [GeneratedRegex(@"\b(?:cancel|withdr|rescind|supersed|postpon|draft|void|called off)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex TakesBack();

    /// <example>On Mon, Mar 2, 2026 at 9:00 AM Ana wrote:</example>
    [GeneratedRegex(
        """
            ^(?i:hi|hello|dear|good\ morning)(?:\ \p{Lu}[\p{L}.]*){1,3}[,:!]?$
            |^\*?(?:From|To|Cc|Reply-To):\*?\s
            |^\*?(?:Sent|Date):\*?\s.{0,30}[0-9]{4}.{0,8}[0-9]:[0-9]{2}.{0,16}$
            |^On\ .{0,40}[0-9]:[0-9]{2}.{0,120}wrote:$
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Addressing();

    [GeneratedRegex(
        @"^(?:--|(?:(?:best|kind|many)\ )?(?:regards|thanks|thank you|best|sincerely|cheers)[,.!]?)$",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex SignOff();

    /// <example>Vice President, Options Operations | 12 Main Street</example>
    [GeneratedRegex(
        """
            ^(?>
              [^\p{L}\p{N}]+
              |(?:\S+@|www\.|https?:)\S+                   # an address
              |[\p{Lu}\p{N}][\p{L}\p{N}]*                  # a name or a number
              |(?:of|and|de|van|von|\p{Ll})\b
            ){1,40}$
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex SignatureLine();
}
