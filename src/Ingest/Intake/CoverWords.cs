using System.Text.RegularExpressions;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Intake;

/// <summary>The words that are understood in the subject or cover note of an e-mail. Any other word is a doubt.</summary>
internal static partial class CoverWords
{
    /// <summary>With these, one can hand a memo over, but not take it back or alter it.</summary>
    public static readonly HashSet<string> Routine = SetOf(
        // Grammar.
        "a an the this that these those it its s i we you me us our your their my is are has have be been will can may",
        "here there and or of on in at to for from by with about as per also both each all any several following current",
        "therefore",
        // Handing over.
        "re fw fwd fyi see find attached attachment attachments enclosed below above forwarded forwarding message",
        "messages original begin mail email e sent send sending received posted published issued announced announces",
        "provided available copy file files pdf zip document documents link details detail additional more information",
        "info read review refer reference records attention note search external ext test new latest daily today morning",
        "afternoon evening date subject cc title number view click process load",
        // Courtesy.
        "hi hello dear good team everyone colleagues folks please thanks thank regards best kind sincerely cheers contact",
        "call questions question let know if regarding concerning",
        // What is handed over, and by whom.
        "occ clearing corporation memo memos infomemo infomemos memorandum notice notices alert alerts bulletin circular",
        "corporate action actions contract contracts adjustment adjustments option options futures class symbol symbols",
        "stock share shares effective exchange exchanges market markets group member members participants listings",
        "operations desk inc corp llc ltd",
        "monday tuesday wednesday thursday friday saturday sunday"
    );

    /// <summary>What an exchange says of its own orders and listings.</summary>
    public static readonly HashSet<string> OfExchanges = SetOf(
        "order orders quote quotes gtc gtd good til till resting open opening book books trading trade traded list listed",
        "delisted series resume resumes begin begins close closing business day session existing complex simple adjusted",
        "standard non",
        "only before after prior transactions restricted must entered"
    );

    /// <summary>These are understood only if the memo's subject or text has them too.</summary>
    public static readonly HashSet<string> OfEvents = SetOf(
        "split reverse forward merger acquisition spin spinoff distribution dividend special cash name rights offer",
        "tender",
        "consolidation liquidation reorganization settlement expiration expirations acceleration pricing common"
    );

    /// <summary>
    /// Whether it has a word that may undo or alter something. Such a word is never taken for part of a name or a footer.
    /// </summary>
    public static bool Warns(string text) => Warning().IsMatch(text);

    /// <summary>Whether it speaks of a memo or its event, and not only of the e-mail or of an exchange's own business.</summary>
    public static bool SpeaksOfMemo(string text) => MemoTopic().IsMatch(text);

    public static bool SaysEffective(string text) => text.Contains("effective", StringComparison.OrdinalIgnoreCase);

    private static HashSet<string> SetOf(params string[] lines) =>
        new(lines.SelectMany(line => line.Split(' ')), StringComparer.OrdinalIgnoreCase);

    /// <example>Do not apply</example>
    [GeneratedRegex(
        """
            (?<![a-z])(?:
              (?:not|no(?!\.?\ ?\#?[0-9])|never|void|(?<!spin[\ _-])off|old|stop|hold|wait|dead|bad|false|pulled)(?![a-z])
              |(?:instead|except|unless|but)(?![a-z])
              |cancel|withdr|rescind|retract|recall|revo[kc]|supersed|replac|postpon|delay|suspend|terminat
              |abandon|obsolete|outdated
              |correct|revis|amend|updat|incorrect|wrong|erro|mistak|invalid|ignor|disregard|draft|prelim|tentative
            )
            |n['\u2019]t\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Warning();

    /// <example>the deliverable</example>
    [GeneratedRegex(
        """
            \b(?:
              (?:info)?memos?|adjustments?|splits?|mergers?|spin\w*|dividends?|distribution\ ratio
              |deals?|events?|actions?(?!\ (?:taken|in))
              |deliver(?:able|ables|s)|strikes?|multipliers?|shares|shareholders|ratio|cusips?
            )\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex MemoTopic();
}
