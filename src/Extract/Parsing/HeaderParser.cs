using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Parsing;

/// <param name="Labelled">The subject stands under its label, as in OCC's own header.</param>
internal sealed record MemoHeader(Located<int>? Number, Located<DateOnly>? Date, Subject? Subject, bool Labelled)
{
    public int End { get; init; }

    /// <summary>The stretches above the subject that are not the number, the date or their labels.</summary>
    public List<TextSpan> Rest { get; init; } = [];
}

/// <summary>Reads the number, date and subject at the top of a memo.</summary>
internal static partial class HeaderParser
{
    private const int Reach = 1500;
    private const int LongestTitle = 300;

    public static MemoHeader Parse(SourceText source)
    {
        var text = source.Flat;
        var top = new TextSpan(0, Math.Min(text.Length, Reach));

        // A forwarded memo has the e-mail's own subject above it.
        var firstNumber = Number().In(text, top);
        var labels = SubjectLabel().AllIn(text, top).ToList();
        var label = labels.Find(l => firstNumber.Success && l.Index > firstNumber.Index) ?? labels.FirstOrDefault();
        var subject = label is not null
            ? ReadSubject(source, label.End())
            : TitleLine()
                .AllIn(source.Lines, top with { End = Math.Min(top.End, 400) })
                .Select(m => ReadSubject(source, m.Index))
                .FirstOrDefault(s => s is { Issuer: not null, Events.Count: > 0 });
        var head = new TextSpan(0, subject?.At.Start ?? 0);
        var numbers = Number().AllIn(text, subject is null ? top with { End = Math.Min(top.End, 40) } : head).ToList();
        var number = numbers.Count > 0 ? numbers[^1] : NumberAlone().In(source.Lines, head);
        var end = subject?.At.End ?? (number.Success ? number.End() : 0);

        // Text copied from a PDF can have the number, which is printed top right, after the subject.
        if (
            !number.Success
            && subject is not null
            && NumberNext().In(text, top with { Start = end, End = Math.Min(text.Length, end + 12) }) is { Success: true } late
        )
        {
            (number, end) = (late, late.End());
        }

        var dated = LabelledDate().AllIn(text, head).LastOrDefault() ?? Dates.Anywhere().AllIn(text, head).LastOrDefault();
        var date = (dated?.Groups["date"] is { Success: true } labelled ? labelled : dated)?.Date();
        var digits = number.Groups["number"];
        return new MemoHeader(
            digits.Success ? new(Numbers.ParseInt(digits.ValueSpan), digits) : null,
            date,
            subject,
            label is not null
        )
        {
            End = end,
            Rest = RestOf(source, new TextSpan(0, subject?.At.Start ?? end), [number, label, dated]),
        };
    }

    /// <summary>What is left of the head without the parts that were read, and without the routing lines of an e-mail.</summary>
    private static List<TextSpan> RestOf(SourceText source, TextSpan head, Capture?[] read)
    {
        var taken = read.OfType<Capture>()
            .Concat(BareLabel().AllIn(source.Flat, head))
            .Concat(Routing().AllIn(source.Lines, head));
        var (rest, at) = (new List<TextSpan>(), head.Start);
        foreach (var part in taken.Where(part => part.Length > 0).OrderBy(part => part.Index))
        {
            rest.Add(new TextSpan(at, Math.Min(part.Index, head.End)));
            at = Math.Max(at, part.End());
        }

        rest.Add(head with { Start = at });
        return rest.FindAll(part => part.Length > 0);
    }

    private static Subject ReadSubject(SourceText source, int start)
    {
        var text = source.Flat;
        var room = new TextSpan(start, Math.Min(text.Length, start + LongestTitle));
        var end = SubjectParser.FirstClause(text, room) ?? room.End;
        var body = BodyStart().In(text, room with { End = end });
        if (body.Success || end == room.End || source.Lines.AsSpan(start, end - start).Count('\n') > 2)
        {
            // No clause marks the end, so the title ends with its line, or failing that where the prose begins.
            end = Math.Min(
                body.Success ? body.Index : end,
                LineEnd().In(source.Lines, room) is { Success: true } line ? line.Index : end
            );
        }

        return SubjectParser.Parse(text, new TextSpan(start, end));
    }

    // Where labels stand apart from their values, the memo's date comes between this label and the subject.
    [GeneratedRegex(
        @"\b(?:subject ?:|(?-i:SUBJECT|Subject)(?= (?-i:[A-Z0-9]))) ?(?:" + Dates.Pattern + " )?",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex SubjectLabel();

    [GeneratedRegex(
        @"(?:(?<!see (?:OCC )?(?:information )?memos? ?)# ?|\bOCC ID: ?|\bmemo (?:no\.|number):? )(?<number>[0-9]{4,6})(?![\w])",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"^(?<number>[0-9]{5})$", RegexOptions.Multiline | Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex NumberAlone();

    [GeneratedRegex(@"\G ?# ?(?<number>[0-9]{5})\b", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex NumberNext();

    [GeneratedRegex(
        @"\bdate ?:? ?(?:subject ?: ?)?(?:[a-z]{3,6}day, )?(?<date>" + Dates.Pattern + ")",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex LabelledDate();

    [GeneratedRegex(
        @"\b(?:date|subject) ?:(?= ?(?:$|subject))|\bto ?: ?all clearing members\b|\b(?:information )?memo(?= ?#)|\bsubject ?:",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex BareLabel();

    /// <example>From: Operations &lt;ops@example.com&gt;</example>
    [GeneratedRegex(
        $$"""
            ^(?:
              (?:from|to|cc)\ ?:(?:\ (?-i:[A-Z])[\w.,'-]{0,30}){0,4}\ ?[<\[(]?\S{1,60}@\S{1,60}(?:[;,]\ ?\S{1,120})*
              |(?:sent|date)\ ?:\ (?:[a-z]{3,9},\ )?{{Dates.Pattern}},?(?:\ at)?\ [0-9]{1,2}:[0-9]{2}[0-9: +-]{0,12}
                (?:[ap]m)?
            )$
            """,
        Patterns.AnyCase | RegexOptions.Multiline | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Routing();

    [GeneratedRegex(@"^[^\n:]{3,100} - [A-Z][^\n]{3,100}$", RegexOptions.Multiline | Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex TitleLine();

    [GeneratedRegex(
        @"(?<![-/,]| and| AND| of| OF| Reverse| REVERSE| Cash| CASH| Position| POSITION)\n(?![-/] ?[A-Z])",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex LineEnd();

    /// <example>Reverse Split On March 2, 2026, the board</example>
    [GeneratedRegex(
        $$"""
            \ (?:
              The\ Options\ Clearing
              |OCC\ (?:will|has)
              |Pursuant\ to
              |(?:On|Effective)\ {{Dates.Pattern}}
              |Effective:
              |Contract\ Adjustment\ (?=Effective\ Date)
              |(?:The|This|These|As|In|Clearing\ Members?|[A-Z][a-z]{1,20})\ [a-z]{2,20}\ [a-z]{2,20}\ [a-z]{2,20}\b
              |\([A-Z]{1,6}\)\ [a-z]
            )
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex BodyStart();
}
