namespace MemoPipeline.Holdings.Positions;

/// <summary>The words that give an unsigned quantity its sign.</summary>
internal static partial class SideWords
{
    /// <summary>1 for long or bought, -1 for short or sold, and null for any other text.</summary>
    public static int? Of(string cell) => SignOf(Side().Match(cell));

    /// <summary>The side that a title such as "Options written" gives to the rows under it.</summary>
    public static int? OfTitle(string title) =>
        Titled().Matches(title).Select(SignOf).Distinct().ToList() is [var only] ? only : null;

    /// <summary>Splits "2 Short" or "2S" into the figure and its side.</summary>
    public static (string Figure, int? Side) Split(string quantity) =>
        quantity.Any(char.IsLetter) && Marked().Match(quantity) is { Success: true } m && Of(m.Groups["side"].Value) is { } side
            ? (m.Groups["n"].Value, side)
            : (quantity, null);

    private static int? SignOf(Match match) =>
        match switch
        {
            { Success: false } => null,
            _ => match.Groups["short"].Success ? -1 : 1,
        };

    /// <example>sell to open</example>
    [GeneratedRegex(
        """
            ^(?:
              (?<short>
                s|sh|sht|shrt|short|sell|sold|sld|written|write|sto|stc|verkauf|vente|venta|vendita|verkoop
                |(?:un)?covered|naked|(?:cash[ -])?secured
              )
              |l
              |lng
              |long
              |b
              |buy
              |bought
              |bot
              |bto
              |btc
              |kauf
              |achat
              |compra
              |acquisto
              |koop
              |protective
              |married
            )(?:[ _](?:to[ _])?(?:open|close|short|cover|calls?|puts?|options?|position))?\z
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Side();

    [GeneratedRegex(
        @"\b(?:(?<short>short|written|sold)|long|purchased|bought)\b(?![ -](?:term|duration|dated))",
        Patterns.AnyCase
    )]
    private static partial Regex Titled();

    [GeneratedRegex(
        @"^(?:(?<n>[0-9.,+-]{1,20}) ?\(?(?<side>[A-Z]{1,7})\)?|(?<side>[A-Z]{1,7}) ?(?<n>[0-9.,+-]{1,20}))\z",
        Patterns.AnyCase
    )]
    private static partial Regex Marked();
}
