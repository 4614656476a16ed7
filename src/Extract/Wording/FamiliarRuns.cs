namespace MemoPipeline.Extract.Wording;

/// <summary>
/// The runs of up to four words that harmless sentences have, with their beginnings and ends. A doubtful sentence is mostly a
/// routine one with a twist, so what is not familiar in it tells most.
/// </summary>
internal sealed class FamiliarRuns
{
    public const int LongestRun = 4;

    private const int NoLine = -1;
    private const int BitsOfWord = 16;
    private const ulong UnknownWord = (1 << BitsOfWord) - 1;

    private readonly Dictionary<string, ulong> numbers = [];

    /// <summary>
    /// The longest run from each word on, in order, with its first word in the highest bits and zeros past the sentence's end.
    /// So the runs that begin with a shorter one stand together.
    /// </summary>
    private readonly ulong[] runs;

    /// <summary>The line of the corpus that gave each of <see cref="runs"/>.</summary>
    private readonly int[] lines;

    /// <param name="sentences">The stems of each harmless sentence, with its two edges and single spaces, and the line of the corpus that gave it.</param>
    public FamiliarRuns(List<(int Line, string Stems)> sentences)
    {
        Sentences = sentences.ConvertAll(sentence => sentence.Stems);
        runs = new ulong[Sentences.Sum(stems => stems.AsSpan().Count(' ') + 1)];
        lines = new int[runs.Length];
        var count = 0;
        foreach (var (line, stems) in sentences)
        {
            var added = AddRuns(stems, runs.AsSpan(count));
            Array.Fill(lines, line, count, added);
            count += added;
        }

        Array.Sort(runs, lines);
    }

    public List<string> Sentences { get; }

    /// <summary>Where each run of this length starts that no harmless sentence has.</summary>
    /// <param name="ownLine">In training, a sentence's own line does not make it familiar.</param>
    public List<int> NewRuns(string[] stems, int length, int ownLine = NoLine)
    {
        var starts = new List<int>();
        var (run, unused) = (0UL, BitsOfWord * (LongestRun - length));
        for (var last = 0; last < stems.Length; last++)
        {
            run = (run << BitsOfWord) | numbers.GetValueOrDefault(stems[last], UnknownWord);
            if (last + 1 >= length && !Has(run << unused, unused, ownLine))
            {
                starts.Add(last + 1 - length);
            }
        }

        return starts;
    }

    /// <summary>Writes the run from each word of a sentence, and returns how many there are.</summary>
    private int AddRuns(ReadOnlySpan<char> stems, Span<ulong> into)
    {
        var known = numbers.GetAlternateLookup<ReadOnlySpan<char>>();
        var (run, count) = (0UL, 0);
        for (var end = stems.Length; end >= 0;)
        {
            var start = stems[..end].LastIndexOf(' ') + 1;
            if (!known.TryGetValue(stems[start..end], out var number))
            {
                known[stems[start..end]] = number = (ulong)numbers.Count + 1;
            }

            into[count++] = run = (number << (BitsOfWord * (LongestRun - 1))) | (run >> BitsOfWord);
            end = start - 1;
        }

        return count;
    }

    /// <summary>Whether a run from another line begins as this one does, leaving out its lowest bits.</summary>
    private bool Has(ulong run, int unusedBits, int ownLine)
    {
        for (var i = FirstFrom(run); i < runs.Length && runs[i] >> unusedBits == run >> unusedBits; i++)
        {
            if (lines[i] != ownLine)
            {
                return true;
            }
        }

        return false;
    }

    private int FirstFrom(ulong run)
    {
        var (low, high) = (0, runs.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = runs[middle] < run ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
