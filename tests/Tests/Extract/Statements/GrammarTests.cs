using MemoPipeline.Extract.Statements;
using MemoPipeline.Training.Learning;

namespace MemoPipeline.Tests.Extract.Statements;

public class GrammarTests
{
    [Fact]
    public void Each_form_matches_the_whole_of_its_example() =>
        Assert.Empty(
            from form in Grammar.Shipped.Forms
            let words = SentenceCorpus.Words(form.Example)
            where !form.Pattern.MatchesAt(words, 0).Exists(match => match.End == words.Length)
            select form.Example
        );

    [Theory]
    [InlineData("a [b] c", "a c", true)]
    [InlineData("a [b] c", "a b b c", false)]
    [InlineData("a b* c", "a b b c", true)]
    [InlineData("a (b|c d)* e", "a c d b e", true)]
    [InlineData("a (b|c d)* e", "a c e", false)]
    [InlineData("[a]* b", "a a b", true)]
    public void A_pattern_matches_as_its_syntax_says(string pattern, string text, bool matches)
    {
        var words = text.Split(' ');
        Assert.Equal(matches, WordPattern.Parse(pattern, []).MatchesAt(words, 0).Exists(match => match.End == words.Length));
    }

    [Theory]
    [InlineData("a b) c", "brackets")]
    [InlineData("a <nothing>", "no phrase")]
    public void A_malformed_pattern_is_refused_with_its_cause(string pattern, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => WordPattern.Parse(pattern, [])).Message);
}
