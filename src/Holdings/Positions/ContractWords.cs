namespace MemoPipeline.Holdings.Positions;

/// <summary>What a row's symbol and descriptions say besides the root, expiration, strike and right.</summary>
internal sealed partial record ContractWords(WordedSide? Side, ContractMark? Mark)
{
    public static readonly ContractWords None = new(null, null);

    public static ContractWords In(string text, string? root)
    {
        var phrases = Phrase.AllIn(text, root);
        var mark = phrases.Select(phrase => ContractMark.In(phrase, root)).FirstOrDefault(found => found is not null);
        return new ContractWords(WordedSide.In(text, phrases, root), mark);
    }

    /// <summary>
    /// The text with zeros for the digits of its strikes and dates. It has the same words, and is the same for many of an
    /// issuer's contracts, so that a large file's need be read only once.
    /// </summary>
    public static string WithoutFigures(string text) =>
        string.Create(text.Length, text, (zeroed, original) =>
        {
            original.CopyTo(zeroed);
            foreach (var figure in Figure().EnumerateMatches(original))
            {
                foreach (ref var c in zeroed.Slice(figure.Index, figure.Length))
                {
                    c = char.IsAsciiDigit(c) ? '0' : c;
                }
            }
        });

    public ContractWords And(ContractWords other) => new(WordedSide.Joined(Side, other.Side), Mark ?? other.Mark);

    [GeneratedRegex(@"(?<=[ $])(?>[0-9][0-9.,/-]{0,12})(?= |\z)")]
    private static partial Regex Figure();
}
