using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Text;
using MemoPipeline.Training.Learning;

namespace MemoPipeline.Tests.Extract.Parsing;

public class PrefilteredPatternTests
{
    [Fact]
    public void The_cues_lose_no_match_in_the_corpus_or_in_generated_memos()
    {
        var sentences = SentenceCorpus.Lines().SelectMany(line => SentenceCorpus.Expand(line.Template));
        var texts = sentences.Concat(
            Enumerable.Range(0, 100).Select(seed => new SourceText(MemoGenerator.Clean(seed).Text).Flat)
        ).ToList();
        foreach (var prefiltered in ProseFacts.Prefiltered)
        {
            var expected = texts.SelectMany(text =>
                prefiltered.Pattern.AllIn(text, new TextSpan(0, text.Length))
            ).Select(m => m.Value).ToList();
            Assert.NotEmpty(expected);
            Assert.Equal(
                expected,
                texts.SelectMany(text => prefiltered.AllIn(text, new TextSpan(0, text.Length))).Select(m => m.Value)
            );
        }
    }
}
