namespace MemoPipeline.Holdings.Positions;

/// <summary>Reads a contract out of prose such as "CALL ALDER BROOK INC $2.5 EXP 01/21/22", given its root.</summary>
internal static partial class DescriptionReader
{
    /// <summary>None, unless the text has just one right, one date and one strike.</summary>
    /// <param name="expiration">The readings of the row's own column, for a text that gives only the month.</param>
    public static List<(SpelledDate Date, OptionRight Right, decimal Strike)> PartsIn(
        string text,
        List<SpelledDate> expiration,
        NumberReader figures
    )
    {
        var rights = CellShapes
            .RightWord()
            .Matches(text)
            .GroupBy(m => m.Length > 1)
            .MaxBy(words => words.Key)
            ?.Select(m => CellShapes.RightIn(m.Value))
            .Distinct()
            .ToList();
        if (rights is not [{ } right])
        {
            return [];
        }

        // A description may give its date twice.
        var dates = DatesIn(text);
        var dated = dates.ConvertAll(date =>
            (
                Date: date,
                Others: string.Concat(
                    text.Select((c, i) => dates.Exists(d => d.Value == date.Value && d.At.Contains(i)) ? ' ' : c)
                )
            )
        );
        return
        [
            .. from reading in dated.Count > 0
                ? dated
                : expiration.ConvertAll(date => (Date: date, Others: MonthAndYear().Replace(text, " ")))
            let numbers = Number()
                .Matches(Size().Replace(reading.Others, " "))
                .GroupBy(m => m.Groups["mark"].Success)
                .MaxBy(marked => marked.Key)
            where numbers?.DistinctBy(m => m.Groups["n"].Value).Count() == 1
            from strike in figures.Readings(numbers!.First().Groups["n"].Value)
            where strike > 0
            select (reading.Date, right, strike),
        ];
    }

    /// <summary>Every reading of every date in the text.</summary>
    public static List<SpelledDate> DatesIn(string text) =>
        [.. DateStart().Matches(text).SelectMany(m => SpelledDate.ReadingsAt(text, m.Index))];

    /// <summary>The adjusted roots that the text has as words.</summary>
    public static IEnumerable<string> AdjustedRootsIn(string text) => AdjustedRoot().Matches(text).Select(m => m.Value);

    /// <summary>A root in brackets, before a mark that begins a broker's own code, or set off after the right.</summary>
    public static string? MarkedRootIn(string text) =>
        MarkedRoot().Matches(text) is [var only] ? CellShapes.TickerIn(only.Groups["root"].Value) : null;

    [GeneratedRegex("(?<![A-Z0-9.,/$-])(?:[0-9]|" + CellShapes.MonthName + ")", Patterns.AnyCase)]
    private static partial Regex DateStart();

    [GeneratedRegex(@"\b[0-9]{1,4} ?(?:shs|shares|sh)\b|\([^()]*[0-9][^()]*\)", Patterns.AnyCase)]
    private static partial Regex Size();

    [GeneratedRegex(
        @"(?:(?<mark>\$ ?|\b(?:strike|at) |@ ?)|(?<![A-Za-z0-9.,/])|(?<=\b[CP]))(?<n>[0-9]{0,6}(?:[.,][0-9]{1,6}){1,2}|[0-9]{1,6})(?![0-9/]|[ABD-OQ-Z])",
        Patterns.AnyCase
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}(?: ?20|'|-)?[0-9]{2}\b", Patterns.AnyCase)]
    private static partial Regex MonthAndYear();

    [GeneratedRegex(@"\b[A-Z]{1,5}[1-9]\b")]
    private static partial Regex AdjustedRoot();

    /// <example>CALL (ABC1) ALDER BROOK</example>
    [GeneratedRegex(
        """
            \((?<root>[A-Z]{1,5}[1-9]?)\)
            |^(?<root>[A-Z]{1,5}[1-9]?)[#/_:][^ ]{0,4}[0-9]
            |^(?:CALL|PUT)(?::\ ?|/)(?<root>[A-Z]{1,5}[1-9]?)[ ]
            |^(?:CALL|PUT)\ (?<root>[A-Z]{1,5}[1-9]?)\ +[0-9]{1,6}\.[0-9]
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex MarkedRoot();
}
