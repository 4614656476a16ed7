namespace MemoPipeline.Holdings.Columns;

/// <summary>A section's sampled option rows, column by column.</summary>
internal sealed class ColumnSample(FileSection section, NumberReader figures)
{
    /// <summary>Two legs of a spread are alike in much, so it takes three rows to show that a column never changes.</summary>
    private const int FewestForConstant = 3;

    private readonly Dictionary<int, decimal?[]> numbers = [];

    public FileSection Section => section;
    public NumberReader Figures => figures;
    public List<TableRow> Rows => section.Sample;

    /// <summary>Those whose role a person has not set, and which their contents may therefore give one.</summary>
    public IEnumerable<int> OpenColumns => Enumerable.Range(0, section.Width).Where(i => !section.IsChosen(i));

    public static int Only(IEnumerable<int> columns) => columns.ToList() is [var only] ? only : -1;

    /// <summary>Those that hold anything.</summary>
    public IEnumerable<string> Cells(int column) => Rows.Select(row => row[column]).Where(cell => !NumberReader.IsEmpty(cell));

    /// <summary>One for each row.</summary>
    public decimal?[] Numbers(int column) =>
        numbers.TryGetValue(column, out var known)
            ? known
            : numbers[column] = [.. Rows.Select(row => figures.Read(SideWords.Split(row[column]).Figure))];

    public bool Most(int column, Func<string, bool> holds) => Cells(column).Count(holds) * 2 > Rows.Count;

    public bool All(int column, Func<string, bool> holds) => Cells(column).Any() && Cells(column).All(holds);

    public bool Varies(int column) => Rows.Exists(row => row[column] != Rows[0][column]);

    public bool IsConstant(int column) => Rows.Count >= FewestForConstant && !Varies(column);

    public bool HasMinus(int column) => Array.Exists(Numbers(column), number => number < 0);

    public string[] WordsOf(int column) => ColumnHeadings.WordsOf(section.Header.ElementAtOrDefault(column) ?? "").Split(' ');
}
