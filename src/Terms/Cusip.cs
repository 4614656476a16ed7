namespace MemoPipeline.Terms;

/// <summary>The nine-character security identifier, whose last character checks the other eight.</summary>
internal static class Cusip
{
    private static readonly string[] LookAlikes = ["0OQD", "1IL", "17T", "2Z", "38B", "4A", "5S", "6G", "UV"];

    public static bool IsValid(string text) =>
        text.Length == 9 && text.All(IsAllowed) && CheckDigit(text.AsSpan(0, 8)) == text[8];

    public static char CheckDigit(ReadOnlySpan<char> first8)
    {
        var sum = 0;
        for (var i = 0; i < 8; i++)
        {
            var value = (char.IsAsciiDigit(first8[i]) ? first8[i] - '0' : first8[i] - 'A' + 10) * (i % 2 + 1);
            sum += (value / 10) + (value % 10);
        }

        return (char)('0' + ((10 - (sum % 10)) % 10));
    }

    /// <summary>The likeliest valid CUSIP one look-alike character away, or null if none stands out.</summary>
    public static string? Suggest(string printed)
    {
        if (printed.Length != 9)
        {
            return null;
        }

        var upper = printed.ToUpperInvariant();
        var ranked = (
            from i in Enumerable.Range(0, 9)
            from other in LookAlikes.Where(g => g.Contains(upper[i])).SelectMany(g => g).Distinct()
            let candidate = string.Concat(upper.AsSpan(0, i), [other], upper.AsSpan(i + 1))
            where IsValid(candidate)
            group candidate by Oddness(candidate) into tied
            orderby tied.Key
            select tied.Distinct().ToList()
        ).FirstOrDefault();
        return ranked is [var only] ? only : null;
    }

    // I and O are never assigned, because they look like digits.
    private static bool IsAllowed(char c) => char.IsAsciiDigit(c) || (char.IsAsciiLetterUpper(c) && c is not ('I' or 'O'));

    // An equity's CUSIP often has a letter in sixth place, sometimes in first or fifth, and seldom elsewhere.
    private static int Oddness(string cusip) =>
        cusip
            .Select(
                (c, i) =>
                    !char.IsAsciiLetter(c)
                        ? 0
                        : i switch
                        {
                            5 => -1,
                            0 or 4 => 1,
                            _ => 3,
                        }
            )
            .Sum();
}
