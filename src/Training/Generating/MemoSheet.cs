using System.Globalization;
using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Training.Generating;

internal enum SheetPartKind
{
    Paragraph,
    Heading,
    Row,
    Table,
}

/// <summary>A piece of a memo before it is laid out. A row has a label and the lines of its value.</summary>
internal sealed record SheetPart(SheetPartKind Kind, string[] Lines, string Label = "", LabelField Field = LabelField.None);

/// <summary>A memo being written: its parts, and the terms that are true of it.</summary>
internal sealed class MemoSheet
{
    private readonly LabelSpelling spelling;
    private readonly bool capitals;

    public MemoSheet(SeededRandom dice, int number, LabelSpelling spelling)
    {
        (Dice, this.spelling) = (dice, spelling);
        Date = BusinessDay(new DateOnly(2014, 1, 2).AddDays(dice.Between(0, 4600)));
        Effective = BusinessDay(Date.AddDays(dice.Between(1, 14)));
        capitals = Date.Year < 2021;
        Issuer = dice.Company();
        Truth = new Memo
        {
            Number = number,
            Date = Date,
            Event = MemoEvent.Other,
        };
    }

    public SeededRandom Dice { get; }
    public DateOnly Date { get; }
    public DateOnly Effective { get; }
    public Company Issuer { get; set; }
    public Memo Truth { get; set; }
    public List<string> Subject { get; } = [];
    public List<SheetPart> Parts { get; } = [];

    /// <summary>The subject names no event, and perhaps the memo tells no story either.</summary>
    public bool Unspecific { get; private set; }

    public static DateOnly BusinessDay(DateOnly date) => date.IsWeekend() ? BusinessDay(date.AddDays(1)) : date;

    public static string Long(DateOnly date) => date.ToString("MMMM d, yyyy", CultureInfo.InvariantCulture);

    public string Short(DateOnly date) => date.ToString(capitals ? "M/d/yy" : "MM/dd/yyyy", CultureInfo.InvariantCulture);

    public string Cased(string text) => capitals ? text.ToUpperInvariant() : text;

    public void Title(MemoEvent kind, string wording, params MemoEvent[] others)
    {
        Unspecific = wording.Contains("Adjustment", StringComparison.Ordinal);
        var adjusted = Truth.PriorDeliverables.Count > 0 ? "Adjusted " : "";
        Subject.Insert(
            0,
            Cased($"{adjusted}{Issuer.Name} {Dice.Pick("-", "\u2013")} {(Truth.Anticipated ? "Anticipated " : "")}{wording}")
        );
        Truth = Truth with { Issuer = Issuer.Name, Event = kind, OtherEvents = others };
    }

    /// <summary>Mostly the specific wording; sometimes the empty one that OCC also uses.</summary>
    public string Wording(params string[] specific) => Dice.Chance(0.15) ? "Contract Adjustment" : Dice.Pick(specific);

    public void SubjectSymbols(Adjustment adjustment)
    {
        var (symbols, plural) = (adjustment.Symbols, adjustment.Symbols.Count > 1 ? "s" : "");
        var prefix = Truth.PriorDeliverables.Count > 0 ? "Adjusted " : "";
        Subject.Add(
            $"{Cased($"{prefix}{(adjustment.Product == Product.Future ? "Futures" : "Option")} Symbol{plural}:")} {string.Join('/', symbols.Select(s => s.Old))}"
        );
        if (symbols.Any(s => s.New != s.Old))
        {
            Subject.Add($"{Cased($"New Symbol{plural}:")} {string.Join('/', symbols.Select(s => s.New))}");
        }
    }

    public void SubjectDate(string label = "Date") =>
        Subject.Add($"{Cased(label)}: {(Truth.Anticipated ? "???" : Short(Effective))}");

    public void Say(params string[] sentences) =>
        Parts.Add(new SheetPart(SheetPartKind.Paragraph, [string.Join(' ', sentences.Where(s => s.Length > 0))]));

    public void Heading(string text) => Parts.Add(new SheetPart(SheetPartKind.Heading, [Cased(text)]));

    public void Row(LabelField field, params string[] lines) =>
        Parts.Add(new SheetPart(SheetPartKind.Row, lines, Cased(LabelSpellings.Pick(field, spelling, Dice)) + ":", field));

    /// <summary>A labelled fact about the event that is no term.</summary>
    public void Fact(string label, string value) => Parts.Add(new SheetPart(SheetPartKind.Row, [value], Cased(label) + ":"));

    public void Table(IEnumerable<string> lines) => Parts.Add(new SheetPart(SheetPartKind.Table, [.. lines]));

    public void Add(Adjustment adjustment) => Truth = Truth with { Adjustments = [.. Truth.Adjustments, adjustment] };

    public void Close()
    {
        if (Dice.Chance(0.08))
        {
            Subject.Add($"* * * {Cased(Dice.Pick("Update", "Revised", "Correction"))} * * *");
            Truth = Truth with { Update = true };
        }

        Heading("Disclaimer");
        Say(
            "This is an invented memo in the format that OCC uses. It describes no real issuer or contract, and nobody should trade on it."
        );
    }
}
