using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Text;
using MemoPipeline.Training.Learning;

namespace MemoPipeline.Tests.Extract.Wording;

public class TokenizerTests
{
    [Fact]
    public void The_quick_look_for_a_figure_overlooks_none_in_the_corpus_or_in_generated_memos()
    {
        var sentences = SentenceCorpus.Lines().SelectMany(line => SentenceCorpus.Expand(line.Template));
        var texts = sentences.Concat(
            Enumerable.Range(0, 100).Select(seed => new SourceText(MemoGenerator.Clean(seed).Text).Flat)
        );
        var overlooked =
            from text in texts
            from token in Tokenizer.Read(text, new TextSpan(0, text.Length))
            where token.Kind == TokenKind.Word && Tokenizer.OverlooksFigureAt(text, token.At.Start)
            select text[token.At.Start..];

        Assert.Empty(overlooked);
    }
}
