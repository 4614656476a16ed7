using System.Globalization;
using System.Text;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Symbols;

/// <summary>Where a text has each part of a contract, so that another contract can be written in the same way.</summary>
/// <param name="Root">Empty where the text leaves the root to its row or heading.</param>
internal sealed record SymbolSpelling(string Text, TextSpan Root, SpelledDate Date, TextSpan Right, TextSpan Strike)
{
    private const int OsiRootWidth = 6;

    /// <summary>The strike is written times 1,000.</summary>
    public bool InThousandths { get; init; }

    /// <summary>What strikes that must be on the same scale have in common. Null where the scale is never in doubt.</summary>
    public string? StrikeForm { get; init; }

    /// <summary>
    /// What dates that must be in the same order have in common. A date of bare digits is in its vendor's order, which the
    /// marks around it tell.
    /// </summary>
    public string? DateForm =>
        Date.IsCompact
            ? $"{Date.Form} {Text[..Root.Start]} {Text[Date.At.Start - Math.Min(1, Date.At.Start)] == '_'} {Strike.Length == 8}"
            : Date.Form;

    /// <summary>The order of the date is the one that this form usually has.</summary>
    public bool IsUsual { get; init; }

    /// <summary>The text marks the contract as adjusted, as "12/100" and "ADJ" do, whatever root it gives.</summary>
    public bool IsMarkedAdjusted { get; init; }

    /// <summary>The 12 of "12/100".</summary>
    public decimal? SharesMarked { get; init; }

    /// <summary>It has OSI's six digits for the date and eight for the strike, however its root is set off.</summary>
    public bool IsOsi => InThousandths && Strike.Length == 8 && Date.Form == "six";

    /// <summary>Any contract that is spelled in this way is its OSI symbol.</summary>
    public bool IsPaddedOsi =>
        IsOsi
        && Text.Length == OptionSymbol.OsiLength
        && Root is { Start: 0, Length: > 0 and < OsiRootWidth }
        && Text.AsSpan(0, OsiRootWidth).TrimEnd(' ').Length == Root.Length
        && !Text.AsSpan(0, Root.End).ContainsAny("./ -")
        && !Text.AsSpan().ContainsAnyInRange('a', 'z');

    /// <summary>The text begins with the root or its prefix, and has no letters but those of the contract's parts.</summary>
    public bool IsBare
    {
        get
        {
            for (var i = Root.End; i < Text.Length; i++)
            {
                if (char.IsLetter(Text[i]) && !Right.Contains(i) && !Date.Month.Contains(i))
                {
                    return false;
                }
            }

            return Root is { Start: <= 1, Length: > 0 };
        }
    }

    public string Write(OptionSymbol contract) => IsPaddedOsi ? contract.Osi : WriteParts(contract);

    private string WriteParts(OptionSymbol contract)
    {
        List<(TextSpan At, string Text)> parts =
        [
            WriteRoot(contract.Root),
            WriteRight(contract.Right),
            WriteStrike(contract.Strike),
        ];
        parts.AddRange(contract.Expiration == Date.Value ? [] : Date.Respell(Text, contract.Expiration));
        var text = new StringBuilder(Text.Any(char.IsUpper) ? Text : Text.ToUpperInvariant());
        foreach (var (at, part) in parts.OrderByDescending(part => part.At.Start).ThenByDescending(part => part.At.Length))
        {
            text.Remove(at.Start, at.Length).Insert(at.Start, part);
        }

        return text.ToString();
    }

    private (TextSpan, string) WriteRoot(string root)
    {
        if (Root.Length == 0)
        {
            return (Root, root + " ");
        }

        if (Ticker.Key(Root.Of(Text)) == root)
        {
            return (Root, Root.Of(Text).ToUpperInvariant());
        }

        var field = Root with { End = Date.At.Start };
        var gap = field.Length == OsiRootWidth ? Text[Root.End..field.End] : null;
        var isPadded = InThousandths && Strike.Length == 8 && gap?.Trim(' ', '-') == "" && !HasPrefix;
        return isPadded ? (field, root.PadRight(OsiRootWidth, gap is ['-', ..] ? '-' : ' ')) : (Root, root);
    }

    private bool HasPrefix => Root.Start > 0 && Text[Root.Start - 1] is ':' or '.' or '-' or '+';

    private (TextSpan, string) WriteRight(OptionRight right)
    {
        var word = Right.Length == 1 ? right.ToString()[..1] : right.ToString() + (Text[Right.End - 1] is 's' or 'S' ? "s" : "");
        var printed = Right.Of(Text);
        if (printed.Equals(word, StringComparison.OrdinalIgnoreCase) && Text.Any(char.IsUpper))
        {
            return (Right, printed);
        }

        return (Right, char.IsUpper(printed[^1]) || !Text.Any(char.IsUpper) ? word.ToUpperInvariant() : word);
    }

    private (TextSpan, string) WriteStrike(decimal strike)
    {
        var printed = Strike.Of(Text);
        if (InThousandths)
        {
            return (
                Strike,
                (strike * 1000).ToString(
                    printed[0] == '0' || printed.Length == 8 ? new string('0', printed.Length) : "0",
                    CultureInfo.InvariantCulture
                )
            );
        }

        // "2.50" asks for two decimals; "2.5" and, in a bare symbol, "2.25" do not.
        var decimals = printed.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point ? printed.Length - point - 1 : 0;
        var kept = decimals > 0 && !Date.IsCompact && (printed[^1] == '0' || decimals > 1) ? decimals : 0;
        var format = (printed.Contains(',', StringComparison.Ordinal) ? "#,0." : "0.") + new string('0', kept) + "###";
        return (Strike, strike.ToString(format, CultureInfo.InvariantCulture));
    }
}
