namespace MemoPipeline.Holdings.Cells;

/// <summary>The words that give an unsigned quantity its sign.</summary>
internal static partial class SideWords
{
    /// <summary>1 for long or bought, -1 for short or sold, and null for any other text.</summary>
    public static int? Of(string cell) => cell.Length == 0 ? null : SignOf(Side().Match(cell));

    /// <summary>It is a purchase or a sale, and not a holding's side.</summary>
    public static bool IsTrade(string cell) => Side().Match(cell).Groups["trade"].Success || OfPhrase(cell) is not null;

    /// <summary>The side in a phrase such as "You sold, opening transaction".</summary>
    public static int? OfPhrase(string cell) =>
        InPhrase().Matches(cell).Select(SignOf).Distinct().ToList() is [var only] ? only : null;

    /// <summary>It takes a trade back, so that the trade's side may be the wrong one.</summary>
    public static bool SaysCancelled(string text) => Cancellation().IsMatch(text);

    /// <summary>Splits "2 Short" or "2S" into the figure and its side.</summary>
    public static (string Figure, int? Side) Split(string quantity) =>
        quantity.AsSpan().ContainsAnyInRange('A', 'z')
        && Marked().Match(quantity) is { Success: true } m
        && Of(m.Groups["side"].Value) is { } side
            ? (m.Groups["n"].Value, side)
            : (quantity, null);

    private static int? SignOf(Match match) =>
        match switch
        {
            { Success: false } => null,
            _ => match.Groups["short"].Success ? -1 : 1,
        };

    // A side is a holding's or a trade's. Only a trade opens or closes: "short cover" is neither.
    /// <example>sell to open</example>
    [GeneratedRegex(
        """
            ^(?:
              (?<trade>
                (?<short>sell|sold|sld|sale|ss|so|sc|sl|sto|stc|short[ _]s(?:ell|ale)|verkauf|vente|venta|vendita|verkoop)
                |b|by|buy|bought|bot|purchase|bo|bc|bto|btc|cover|kauf|achat|compra|acquisto|koop
              )
              (?:[ _-]?(?:to[ _-]?)?(?:open|close|short|long|cover|calls?|puts?|options?))?
              |(?:
                (?<short>s|sh|sht|shrt|short|written|write|(?:un)?covered|naked|(?:cash[ -])?secured)
                |l|lng|long|protective|married
              )
              (?:[ _](?:open|calls?|puts?|options?|position))?
            )\z
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Side();

    [GeneratedRegex(
        @"(?<!\b(?:cancel|cxl|revers|correct).*)\b(?:(?<short>sell|sold)|buy|bought)\b(?!.*\b(?:cancel|cxl))",
        Patterns.AnyCase
    )]
    private static partial Regex InPhrase();

    [GeneratedRegex(@"\b(?:cancel|cxl|reversal|reversed|correction|corrected)", Patterns.AnyCase)]
    private static partial Regex Cancellation();

    [GeneratedRegex(
        @"^(?:(?<n>[0-9.,+-]{1,20}) ?\(?(?<side>[A-Z]{1,7})\)?|(?<side>[A-Z]{1,7}) ?(?<n>[0-9.,+-]{1,20}))\z",
        Patterns.AnyCase
    )]
    private static partial Regex Marked();
}
