using System.Globalization;
using System.Text.RegularExpressions;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Models;

namespace MemoPipeline.Review.Display;

/// <summary>Keys, codes and times in an analyst's words.</summary>
internal static partial class DisplayText
{
    public static IEnumerable<string> Events { get; } = [.. Enum.GetValues<MemoEvent>().Select(kind => kind.Name())];

    /// <summary>"reverseSplit" and "needs_review" become "Reverse split" and "Needs review".</summary>
    public static string Plain(string key)
    {
        var words = Joint()
            .Replace(key, " ")
            .ToLowerInvariant()
            .Replace("cusip", "CUSIP", StringComparison.Ordinal)
            .Replace("not occ", "not OCC's", StringComparison.Ordinal);
        return words.Length == 0 ? "" : char.ToUpperInvariant(words[0]) + words[1..];
    }

    /// <summary>"/adjustments/0/deliverables/1/cusip" becomes "Adjustments 1 › Deliverables 2 › CUSIP".</summary>
    public static string Path(string pointer) =>
        string.Concat(
            pointer
                .Split('/', StringSplitOptions.RemoveEmptyEntries)
                .Select(
                    (step, i) =>
                        step.All(char.IsAsciiDigit)
                            ? $" {Numbers.ParseInt(step) + 1}"
                            : (i > 0 ? " \u203a " : "") + (step.Any(char.IsLower) ? Plain(step) : step)
                )
        );

    public static string Time(string? stamp) =>
        stamp is null
            ? "never"
            : Timestamps.Parse(stamp).UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);

    public static string Percent(long part, long whole) =>
        whole == 0 ? "\u2013" : (100.0 * part / whole).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    public static string Count(decimal number) => number.ToString("#,0.######", CultureInfo.InvariantCulture);

    /// <param name="files">The names of memos' files, by id.</param>
    public static string Title(MemoState memo, Dictionary<long, string> files) =>
        memo.Issuer ?? memo.Subject ?? files.GetValueOrDefault(memo.Id, "No subject");

    public static string Name(MemoState? memo) => memo?.Number is { } number ? $"Memo {number}" : "An unnumbered memo";

    public static string Event(MemoState memo) =>
        Plain(memo.Event) + (memo.Anticipated ? ", anticipated" : "") + (memo.Cancelled ? ", called off" : "");

    public static string Notice(NoticeKind kind) =>
        kind switch
        {
            NoticeKind.Halt => "a trading halt",
            NoticeKind.NoAutoExercise => "no automatic exercise",
            NoticeKind.ExerciseRestricted => "restricted exercise",
            NoticeKind.BrokerToBroker => "broker-to-broker settlement",
            NoticeKind.ExpirationPricing => "an estimated price at expiration",
            NoticeKind.TenderOffer => "an open offer",
            NoticeKind.Acceleration => "an earlier expiration",
            _ => "a right or warrant that expires",
        };

    public static string Model(int id) => id == StoredModels.Shipped ? "the shipped model" : $"model {id}";

    /// <summary>A field's value. Those that are one of a list are stored as keys.</summary>
    public static string? Value(FieldPath path, string? value) =>
        (path.Kind, value) switch
        {
            (_, "true") => "yes",
            (_, "false") => "no",
            ("event" or "otherEvents" or "kind" or "securityType" or "settlement" or "product" or "right", not null) => Plain(
                value
            ),
            _ => value,
        };

    public static string Done(Verdict verdict) =>
        verdict switch
        {
            Verdict.Undo => "put back as it was",
            Verdict.Reject or Verdict.Reopen or Verdict.Confirm => verdict.Name() + "ed",
            _ => verdict.Name() + "d",
        };

    /// <summary>A step in a history, after the name of whoever took it.</summary>
    public static string Action(Revision revision) =>
        revision.Action switch
        {
            RevisionAction.Extracted => "read it",
            RevisionAction.Reprocessed => "read it again",
            RevisionAction.Undone => "took the last step back",
            RevisionAction.Proposed => $"proposed {Proposal.In(revision)?.Purpose ?? "a decision"}",
            RevisionAction.Declined => "declined the proposal",
            var action => $"{action.Spelling()} it",
        };

    /// <summary>A history's note, in which an override lists the codes of its checks.</summary>
    public static string Note(string? note) => Overridden().Replace(note ?? "", m => Plain(m.Value).ToLowerInvariant());

    [GeneratedRegex(@"(?<=\(Overrode: )[a-z_, ]+")]
    private static partial Regex Overridden();

    [GeneratedRegex("_|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Joint();
}
