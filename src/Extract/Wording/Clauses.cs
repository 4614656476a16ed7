namespace MemoPipeline.Extract.Wording;

/// <summary>The parts of a sentence that can be judged alone, so that its routine words cannot outweigh a change in one.</summary>
internal static class Clauses
{
    private const int FewestWords = 3;

    /// <summary>The wording of each clause, and of the sentence without each aside: "The split, and its cash, is off".</summary>
    /// <param name="words">Those of the tokens that are judged.</param>
    public static IEnumerable<string> Of(List<Token> tokens, List<Token> words)
    {
        var breaks = tokens
            .Where(token => token.Kind == TokenKind.Punctuation || Joins(token.Key))
            .Select(token => token.At.Start)
            .ToList();
        var parts = words.GroupBy(word => breaks.Count(at => at <= word.At.Start)).Select(part => part.ToList()).ToList();
        if (parts.Count < 2)
        {
            return [];
        }

        var alone = parts.Select(part => part.SkipWhile(word => Joins(word.Key)));
        var withoutAside = parts[1..^1].Select(aside => parts.Where(part => part != aside).SelectMany(part => part));
        return alone.Concat(withoutAside).Where(clause => clause.Count() >= FewestWords).Select(clause => clause.Wording());
    }

    private static bool Joins(string word) =>
        word is "and" or "but" or "which" or "although" or "though" or "however" or "while" or "so";
}
