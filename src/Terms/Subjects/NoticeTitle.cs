using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Subjects;

/// <summary>What a memo's subject, or a listing's title, says of notices.</summary>
/// <param name="Kinds">Without broker-to-broker settlement, which is a term of an adjustment.</param>
/// <param name="Roots">Empty if only a table in the memo names them.</param>
internal sealed partial record NoticeTitle(List<NoticeKind> Kinds, List<string> Roots, bool EndsHalt)
{
    public static NoticeTitle Of(Subject subject, string text)
    {
        var title = subject.At.Of(text);
        var endsHalt = Resumption().IsMatch(title) && !StillHalted().IsMatch(title);
        (NoticeKind Kind, bool IsNamed)[] kinds =
        [
            (NoticeKind.Halt, !endsHalt && Halt().IsMatch(title)),
            (NoticeKind.NoAutoExercise, !endsHalt && Removal().IsMatch(title)),
            (NoticeKind.ExpirationPricing, Pricing().IsMatch(title)),
            (NoticeKind.TenderOffer, subject.Event == MemoEvent.TenderOffer),
            (NoticeKind.Acceleration, subject is { Event: MemoEvent.Acceleration, Symbols: [] }),
        ];
        var labelled = subject.Symbols.Select(symbol => symbol.Mention.Old.Value);
        var leading = LeadingRoots().Match(title).Groups["root"].Captures.Select(root => root.Value);
        return new(
            [.. kinds.Where(k => k.IsNamed).Select(k => k.Kind)],
            [.. (labelled.Any() ? labelled : leading).Distinct()],
            endsHalt
        );
    }

    /// <summary>As its event, or as a marker on a reissued adjustment.</summary>
    public static bool NamesBrokerToBroker(string? title) => BrokerToBroker().IsMatch(title ?? "");

    /// <summary>An index of one expiration's notices.</summary>
    public static bool NamesSummary(string? title) => Summary().IsMatch(title ?? "");

    /// <summary>Such a notice appears in the week of its expiration, and options expire on that Friday at the latest.</summary>
    public static DateOnly ExpirationAfter(DateOnly published) => published.FridayOnOrAfter();

    [GeneratedRegex(
        @"\G ?(?:(?<root>" + OptionRoot.Pattern + ")[/, ]{1,2}){1,8}(?i:options)",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex LeadingRoots();

    [GeneratedRegex(@"\btrading halt", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Halt();

    [GeneratedRegex(@"\b(?:resumption of trading|trading resum)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Resumption();

    [GeneratedRegex(@"\bremoval from ex(?:ercise)?[ -]by[ -]ex", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Removal();

    [GeneratedRegex(@"\bexpiration (?:summary|prices)\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Summary();

    [GeneratedRegex(@"\bexpiration pricing", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Pricing();

    [GeneratedRegex(@"\bbroker[ -]{1,2}to[ -]{1,2}broker", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex BrokerToBroker();

    [GeneratedRegex(@"\b(?:no|not|continu\w{1,5}|postponed|delayed)\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex StillHalted();
}
