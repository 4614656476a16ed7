namespace MemoPipeline.Holdings.Columns;

/// <summary>The rows of a file that stand under one header, however often that is repeated.</summary>
internal sealed class FileSection
{
    private const string Unnamed = "column_";

    private readonly Dictionary<int, ColumnChoice> chosen = [];
    private readonly List<ColumnRole> roles;
    private readonly int[] columnOfRole;
    private readonly int[] columnOfHint;

    public FileSection(string[] header, bool isActivity, ColumnChoices choices)
    {
        (Header, IsActivity) = (header, isActivity);
        roles = [.. header.Select(ColumnHeadings.RoleOf)];
        IsRecognised = roles.Count(ColumnHeadings.IsTelling) >= 2;
        foreach (var choice in choices.For(header))
        {
            Choose(choice);
        }

        var hints = header.Select((heading, i) => IsChosen(i) ? ColumnHint.None : ColumnHints.Of(heading)).ToList();
        columnOfRole = Array.ConvertAll(Enum.GetValues<ColumnRole>(), roles.IndexOf);
        columnOfHint = Array.ConvertAll(Enum.GetValues<ColumnHint>(), hints.IndexOf);
        Survey = new SectionSurvey(this);
    }

    /// <summary>Empty for rows that have no header.</summary>
    public string[] Header { get; }

    /// <summary>Its title or its headings say that it lists trades or the like.</summary>
    public bool IsActivity { get; }
    public bool IsRecognised { get; }
    public SectionSurvey Survey { get; }

    /// <summary>The rows that may be options, from which its columns are told.</summary>
    public List<TableRow> Sample => Survey.Options;
    public int Width => Survey.Width;

    /// <summary>The roles that people have set, and that hold here.</summary>
    public IEnumerable<ColumnChoice> Choices => chosen.Values;

    public int Column(ColumnRole role) => columnOfRole[(int)role];

    public int Column(ColumnHint hint) => columnOfHint[(int)hint];

    public IEnumerable<int> Columns(params ColumnRole[] wanted) =>
        wanted.SelectMany(role => Enumerable.Range(0, Width).Where(i => RoleAt(i) == role));

    public ColumnRole RoleAt(int column) => column >= 0 && column < roles.Count ? roles[column] : ColumnRole.Unknown;

    public bool IsChosen(int column) => chosen.ContainsKey(column);

    /// <summary>A column without a heading is known by its number.</summary>
    public string NameOf(int column) =>
        Header.ElementAtOrDefault(column) is { Length: > 0 } heading ? heading : $"{Unnamed}{column + 1}";

    /// <summary>The heading as it is written goes first, since "Gain $" and "Gain %" have the same letters.</summary>
    public int ColumnNamed(string name)
    {
        if (Array.IndexOf(Header, name) is >= 0 and var exact)
        {
            return exact;
        }

        if (name.StartsWith(Unnamed, StringComparison.Ordinal) && byte.TryParse(name[Unnamed.Length..], out var number))
        {
            return string.IsNullOrEmpty(Header.ElementAtOrDefault(number - 1)) ? number - 1 : -1;
        }

        var letters = CompanyNames.Squeeze(name);
        return letters.Length == 0 ? -1 : Array.FindIndex(Header, cell => CompanyNames.Squeeze(cell) == letters);
    }

    private void Choose(ColumnChoice choice)
    {
        if (ColumnNamed(choice.Heading) is not (>= 0 and var column))
        {
            return;
        }

        while (!ColumnChoice.IsShared(choice.Role) && roles.IndexOf(choice.Role) is >= 0 and var other)
        {
            roles[other] = ColumnRole.Other;
            chosen.Remove(other);
        }

        roles.AddRange(new ColumnRole[Math.Max(0, column + 1 - roles.Count)]);
        (roles[column], chosen[column]) = (choice.Role, choice);
    }
}
