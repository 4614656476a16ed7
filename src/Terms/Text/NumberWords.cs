namespace MemoPipeline.Terms.Text;

/// <summary>Numbers as prose spells them: "five", "twenty-five", "two hundred", "one-fifth", "one and a half".</summary>
internal static class NumberWords
{
    public const string Whole = $$"""
        (?x:
          (?:
            (?:
              (?>twen|thir|for|fif|six|seven|eigh|nine)ty(?:[ -]{{Unit}})?
              |(?>thir|four|fif|six|seven|eigh|nine)teen
              |zero
              |ten
              |eleven
              |twelve
              |{{Unit}}
              |a(?=\ hundred|\ thousand)
            )(?:\ hundred|\ thousand)?\b
          )
        )
        """;

    public const string Fraction = $$"""
        (?x:
          (?:
            (?:{{Whole}}\ and\ )?(?:(?:{{Unit}}[ -]|an?\ (?=[a-z]+\ of\ )|(?<=and\ )a\ ){{Part}}s?|(?:a\ )?half)\b
          )
        )
        """;

    /// <summary>A number in digits or in words.</summary>
    public const string Any = "(?:" + Numbers.Pattern + "|" + Fraction + "|" + Whole + ")";

    private const string Unit = "(?>one|two|three|four|five|six|seven|eight|nine)";

    private const string Part =
        "(?>half|third|quarter|fourth|fifth|sixth|seventh|eighth|ninth|tenth|twelfth|fifteenth|twentieth|fiftieth|hundredth)";

    private static readonly string[] UpToNineteen =
    [
        .. "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen".Split(' '),
        .. "seventeen eighteen nineteen".Split(' '),
    ];

    private static readonly string[] Tens = "twenty thirty forty fifty sixty seventy eighty ninety".Split(' ');

    /// <summary>Reads what <see cref="Any"/> matches.</summary>
    public static decimal Parse(string text)
    {
        if (!char.IsLetter(text[0]))
        {
            return Numbers.Parse(text);
        }

        var (total, current) = (0m, 0m);
        foreach (var word in text.ToLowerInvariant().Split(' ', '-'))
        {
            if (word == "and")
            {
                (total, current) = (total + current, 0);
            }
            else if (word is "hundred" or "thousand")
            {
                current *= word == "hundred" ? 100 : 1000;
            }
            else if (Denominator(word.TrimEnd('s')) is { } parts)
            {
                current = Math.Round(Math.Max(1, current) / parts, 6);
            }
            else
            {
                current += Count(word);
            }
        }

        return total + current;
    }

    /// <summary>Null unless it is a single word for a whole number.</summary>
    public static decimal? TryParseWord(string word) => UpToNineteen.Contains(word) || Tens.Contains(word) ? Count(word) : null;

    private static int Count(string word)
    {
        if (word is "a" or "an")
        {
            return 1;
        }

        return Array.IndexOf(Tens, word) is >= 0 and var ten ? 20 + (10 * ten) : Array.IndexOf(UpToNineteen, word);
    }

    private static int? Denominator(string word) =>
        word switch
        {
            "half" => 2,
            "third" => 3,
            "quarter" or "fourth" => 4,
            "fifth" => 5,
            "sixth" => 6,
            "seventh" => 7,
            "eighth" => 8,
            "ninth" => 9,
            "tenth" => 10,
            "twelfth" => 12,
            "fifteenth" => 15,
            "twentieth" => 20,
            "fiftieth" => 50,
            "hundredth" => 100,
            _ => null,
        };
}
