using System.Text.RegularExpressions;

namespace MemoPipeline.Training.Mutating;

/// <summary>Finds what can be altered in a memo's text. It shares no code with the checks, so that it does not share their faults.</summary>
internal sealed partial class MemoParts(string text, Memo terms)
{
    private const string Month = "(?:January|February|March|April|May|June|July|August|September|October|November|December)";

    /// <summary>Where the disclaimer and the contact lines begin.</summary>
    public int Closing { get; } = ClosingMatter().Match(text) is { Success: true } closing ? closing.Index : text.Length;

    public List<Match> Names => Occurrences([terms.Issuer, .. Components.Select(d => d.Name)]);

    public List<Match> Tickers =>
        Occurrences(
            [
                .. terms.Adjustments.SelectMany(a => a.Symbols).SelectMany(s => new[] { s.Old, s.New }),
                .. Components.Select(d => d.Symbol),
            ]
        );

    public List<Match> Classes => [.. ShareClass().Matches(text).Cast<Match>()];
    public List<Match> Dates => [.. Date().Matches(text).Cast<Match>()];

    /// <summary>Numbers, amounts and CUSIPs before the closing matter, but for those in dates.</summary>
    public List<Match> Figures =>
        [.. Figure().Matches(Date().Replace(text[..Closing], date => new string(' ', date.Length))).Cast<Match>()];

    public List<Match> Lines => [.. Line().Matches(text).Cast<Match>()];
    public List<Match> Sentences => field ??= [.. Sentence().Matches(text).Cast<Match>()];

    private IEnumerable<Deliverable> Components => terms.Adjustments.SelectMany(a => a.Deliverables);

    /// <summary>The words that are in no name, ticker, date or figure.</summary>
    public List<Match> PlainWords
    {
        get
        {
            return field ??= Find([.. Names, .. Tickers, .. Dates]);

            List<Match> Find(List<Match> taken) =>
                [
                    .. Word().Matches(text).Where(word =>
                        !taken.Exists(m => m.Index <= word.Index && word.Index < m.Index + m.Length)
                    ),
                ];
        }
    }

    public static Regex AnyOf(IEnumerable<string> words)
    {
        var choices = words.Distinct().OrderByDescending(word => word.Length).Select(word =>
            Regex.Escape(word).Replace(@"\ ", @"\s+")
        );
        return new Regex($@"(?<!\w)(?:{string.Join('|', choices.DefaultIfEmpty("(?!)"))})(?!\w)", RegexOptions.CultureInvariant);
    }

    private List<Match> Occurrences(IEnumerable<string?> words) =>
        [.. AnyOf(words.OfType<string>()).Matches(text[..Closing]).Cast<Match>()];

    [GeneratedRegex(@"\bDisclaimer\b|DISCLAIMER|This Information Memo provides|For questions regarding")]
    private static partial Regex ClosingMatter();

    [GeneratedRegex(@"\b(?:(?:Class|Series) [A-Z]|Common|Ordinary|Preferred|American Deposit[ao]ry|Warrants?|Rights?|Units?)\b")]
    private static partial Regex ShareClass();

    [GeneratedRegex($@"\b(?:{Month}\s+[0-9]{{1,2}},\s+[0-9]{{4}}|[0-9]{{1,2}}[/-][0-9]{{1,2}}[/-][0-9]{{2,4}})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Date();

    [GeneratedRegex(@"(?<![\w.])(?:[0-9][0-9A-Z]{7}[0-9]|[0-9][0-9,]*(?:\.[0-9]+)?|\.[0-9]+)(?<!,)(?!\w)")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\b[A-Za-z]+\b")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S[^\n]*")]
    private static partial Regex Line();

    /// <summary>From a capital after a full stop or a blank line, to a full stop that ends no abbreviation.</summary>
    [GeneratedRegex(
        """
            (?<=\A|\n\s*\n|[a-z)0-9]\.\s+)(?<!\b(?:Inc|Corp|Ltd|Co|No|e\.g|i\.e)\.\s+)
            [A-Z](?:[^\n:]|\n(?!\s*\n)){20,}?
            (?<!\b(?:Inc|Corp|Ltd|Co|No|e\.g|i\.e|[A-Z]))\.(?=\s+[A-Z]|\s*\n|\s*\z)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Sentence();
}
