using System.Text.RegularExpressions;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>Tells what one text of a message is: OCC's alert, a pasted memo, or a cover note.</summary>
/// <param name="renderings">The alternative forms of the text, best first.</param>
internal sealed partial class MailText(List<MessageBody> renderings)
{
    /// <summary>An exchange's note has the words and even the labels of a memo, but not its header.</summary>
    public static bool IsCoverNote(string text) => PointsToAttachment().IsMatch(text) && !MemoHeading().IsMatch(text);

    /// <summary>The memos that it links to, and then those that it announces.</summary>
    public IEnumerable<ListedMemo> Listed(DateOnly? sent) =>
        renderings
            .SelectMany(body => MemoLink().Matches(body.Markup))
            .Select(link => new ListedMemo(Numbers.ParseInt(link.Groups[1].ValueSpan), null, null, null))
            .Concat(Enumerable.Reverse(renderings).SelectMany(body => AlertReader.Read(body.Text, sent)));

    /// <summary>The best rendering that holds a memo. Beside an attached memo, only one with a header of its own does.</summary>
    public MessageBody? PastedMemo(bool besideMemo) =>
        renderings.Find(body =>
            AlertReader.WithoutEntries(body.Text) is var text
            && MemoDetector.HoldsMemo(new SourceText(text).Flat)
            && (besideMemo ? MemoHeading().IsMatch(text) : !IsCoverNote(text))
        );

    /// <summary>All that it says, where it is no memo.</summary>
    public string AsNote() => $"{AlertReader.WithoutEntries(renderings[0].Text)}\n\n{OnlyInOtherThan(renderings[0])}";

    /// <summary>What stands above a pasted memo. It is read with that memo, but may be about another.</summary>
    public static string Above(MessageBody pasted) => pasted.Text[..MemoHeading().Match(pasted.Text).Index];

    /// <summary>The lines that a person would see with a mail program that shows another rendering.</summary>
    public string OnlyInOtherThan(MessageBody read)
    {
        var others = renderings.Where(body => !ReferenceEquals(body, read)).ToList();
        var known = others.Count == 0 ? "" : Squeezed(read.Text);
        var lines = others.SelectMany(body => AlertReader.WithoutEntries(body.Text).ReplaceLineEndings("\n").Split('\n'));
        return string.Join('\n', lines.Select(line => known.Contains(Squeezed(line), StringComparison.Ordinal) ? "" : line));
    }

    private static string Squeezed(string text) => Layout().Replace(text, "").ToLowerInvariant();

    // Mail filters rewrite links with their punctuation escaped.
    [GeneratedRegex(@"infomemos(?:\?|%3F|-3F)number(?:=|%3D|-3D)([0-9]{4,6})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex MemoLink();

    /// <example>#70001 Date: March 2, 2026 Subject:</example>
    [GeneratedRegex(
        """
            (?:\#\ ?|\bOCC\ ID:\ ?)[0-9]{4,6}\b
            (?:(?!\b(?:from|sent):)[\s\S]){0,200}?         # but not the header of a quoted e-mail
            \bsubject\ ?:
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex MemoHeading();

    [GeneratedRegex(
        @"\b(?:attached|enclosed)(?:\s+\w+){0,4}\s+memo|\bmemos?(?:\s+\S+){0,2}\s+(?:attached|enclosed)\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex PointsToAttachment();

    /// <example>[cid:logo]</example>
    [GeneratedRegex(
        """
            <(?:https?|mailto|tel):[^>\s]*>|https?://\S+   # a link, as plain text gives it
            |\[(?:cid:|image:|https?:)[^\]]*\]             # a picture
            |^[>\ \t]*[0-9]{1,2}[.)]\s                     # the number of a list's item
            |\.(?![0-9])|[^\p{L}\p{N}.]                    # any mark but a decimal point
            """,
        Patterns.FreeSpacing | RegexOptions.Multiline,
        Patterns.Timeout
    )]
    private static partial Regex Layout();
}
