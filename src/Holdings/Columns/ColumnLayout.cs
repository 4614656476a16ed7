namespace MemoPipeline.Holdings.Columns;

/// <summary>Which of a section's columns holds what, by its header and by what its option rows have there.</summary>
internal sealed class ColumnLayout
{
    public ColumnLayout(FileSection section, NumberReader figures)
    {
        Sample = new ColumnSample(section, figures);
        Contract = new ContractColumns(Sample);
        Quantity = new QuantityColumns(Sample, Contract);
    }

    public FileSection Section => Sample.Section;
    public ColumnSample Sample { get; }
    public ContractColumns Contract { get; }
    public QuantityColumns Quantity { get; }
    public SignColumns Signs { get; private set; } = null!;
    public OtherColumns Others { get; private set; } = null!;

    /// <summary>
    /// The rows of stock do not multiply out either, so the file's values are no witness against its options. Values in
    /// thousands or in another currency are like that.
    /// </summary>
    public bool HasUnsoundValues { get; private set; }

    /// <summary>Tells the columns that depend on which is the quantity, once that has been looked for in every way.</summary>
    public void Complete()
    {
        if (Quantity.Proof is { } proof)
        {
            Contract.FindStrikeBeside(proof);
        }

        Signs = new SignColumns(Sample, Contract, Quantity);
        Others = new OtherColumns(Sample, Contract, Quantity, Signs);
        var verdicts = Section.Survey.Others.Select(IsContradicted).OfType<bool>().ToList();
        HasUnsoundValues = Quantity.Proof is null && verdicts.Count(contradicted => contradicted) * 2 > verdicts.Count;
    }

    private bool? IsContradicted(TableRow stock) =>
        (
            Number(stock, Quantity.Column),
            Number(stock, Section.Column(ColumnRole.Price)),
            Number(stock, Section.Column(ColumnRole.MarketValue))
        )
            is ({ } shares, { } price, { } value)
            ? ValueProof.Contradicts(shares, price, 1, value)
            : null;

    private decimal? Number(TableRow row, int column) => Sample.Figures.Read(row[column]);
}
