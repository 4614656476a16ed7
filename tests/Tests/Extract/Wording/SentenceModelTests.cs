using CsCheck;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Tests.Extract.Wording;

/// <summary>The forms in which the sentence model is kept and looked up.</summary>
public class SentenceModelTests
{
    private static readonly Gen<string[]> Sentence = PropertyTest.OneOf("a", "b", "c", "ab", "{name}").Array[1, 7];

    [Fact]
    public void A_run_is_familiar_exactly_if_a_sentence_of_another_line_has_it() =>
        Gen.Select(Sentence.List[0, 12], PropertyTest.OneOf("a", "b", "c", "ab", "new").Array[0, 7], Gen.Int[1, 4], Gen.Int[0, 6])
            .Holds(
                c =>
                {
                    var (sentences, asked, length, ownLine) = c;
                    var lines = sentences.Select((words, i) => (Line: i / 2, Stems: string.Join(' ', words))).ToList();
                    var expected = Enumerable
                        .Range(0, Math.Max(0, asked.Length - length + 1))
                        .Where(start =>
                            !lines.Exists(s =>
                                s.Line != ownLine && $" {s.Stems} ".Contains($" {string.Join(' ', asked, start, length)} ")
                            )
                        );
                    Assert.Equal(expected, new FamiliarRuns(lines).NewRuns(asked, length, ownLine));
                },
                count: 2000
            );

    [Fact]
    public void The_shipped_text_is_read_whole_even_with_windows_line_ends()
    {
        var text = File.ReadAllText(Path.Combine(Paths.Repository, "models", "sentences.tsv")).ReplaceLineEndings("\n");
        var written = SentenceModelText.Write(SentenceModelText.Read(text.ReplaceLineEndings("\r\n")));
        Assert.Equal(text, written);
    }
}
