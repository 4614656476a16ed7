namespace MemoPipeline.Extract.Scoring;

/// <summary>
/// The runs of up to four words that harmless sentences have, with their beginnings and ends. A doubtful sentence is mostly a
/// routine one with a twist, so what is not familiar in it tells most.
/// </summary>
internal sealed class Familiarity
{
    public const int LongestRun = 4;

    private const int SeveralLines = -1;
    private const int NoLine = -2;
    private const int BitsOfWord = 16;
    private const ulong UnknownWord = (1 << BitsOfWord) - 1;

    private readonly Dictionary<string, ulong> numbers = [];
    private readonly Dictionary<ulong, int> lineOfRun = [];

    /// <param name="sentences">The stems of each harmless sentence, between its two edges, and the line of the corpus that gave it.</param>
    public Familiarity(List<(int Line, string[] Stems)> sentences)
    {
        Sentences = sentences.ConvertAll(sentence => sentence.Stems);
        lineOfRun.EnsureCapacity(2 * Sentences.Sum(stems => stems.Length));
        foreach (var (line, stems) in sentences)
        {
            var words = Array.ConvertAll(stems, stem =>
                numbers.TryGetValue(stem, out var known) ? known : numbers[stem] = (ulong)numbers.Count + 1
            );
            for (var length = 1; length <= LongestRun; length++)
            {
                for (var start = 0; start + length <= words.Length; start++)
                {
                    var run = Key(words.AsSpan(start, length));
                    if (!lineOfRun.TryAdd(run, line) && lineOfRun[run] != line)
                    {
                        lineOfRun[run] = SeveralLines;
                    }
                }
            }
        }
    }

    public List<string[]> Sentences { get; }

    /// <summary>Where each run of this length starts that no harmless sentence has.</summary>
    /// <param name="ownLine">In training, a sentence's own line does not make it familiar.</param>
    public List<int> NewRuns(string[] stems, int length, int ownLine = NoLine)
    {
        var words = Array.ConvertAll(stems, stem => numbers.GetValueOrDefault(stem, UnknownWord));
        var starts = Enumerable.Range(0, Math.Max(0, words.Length - length + 1));
        return
        [
            .. starts.Where(start => !lineOfRun.TryGetValue(Key(words.AsSpan(start, length)), out var line) || line == ownLine),
        ];
    }

    private static ulong Key(ReadOnlySpan<ulong> run)
    {
        var key = 0UL;
        foreach (var word in run)
        {
            key = (key << BitsOfWord) | word;
        }

        // An odd factor keeps keys distinct, and spreads their hash codes.
        return key * 0x9E3779B97F4A7C15;
    }
}
