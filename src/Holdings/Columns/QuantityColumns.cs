namespace MemoPipeline.Holdings.Columns;

/// <summary>
/// Which column is the quantity: the one that the prices and values prove, else the one whose heading says so. -1 is none.
/// </summary>
internal sealed class QuantityColumns
{
    private const decimal LargestGuessedQuantity = 100_000;

    private readonly ColumnSample sample;
    private readonly FileSection section;
    private readonly ContractColumns contract;
    private readonly Dictionary<int, ValueProof?> proofs = [];

    /// <summary>The columns of whole numbers that no heading explains.</summary>
    private readonly List<int> unheaded;

    public QuantityColumns(ColumnSample sample, ContractColumns contract)
    {
        (this.sample, section) = (sample, sample.Section);
        this.contract = contract;
        unheaded = [.. section.Columns(ColumnRole.Unknown).Except(contract.All).Where(i => IsWhole(i) && !contract.Repeats(i))];
        (Long, Short) = (section.Column(ColumnRole.LongQuantity), section.Column(ColumnRole.ShortQuantity));
        var headed = section
            .Columns(ColumnRole.Quantity)
            .Where(i =>
                RankOf(i) <= HeadingRank.Plain || !sample.Cells(i).Any() || Array.Exists(sample.Numbers(i), n => n is not null)
            )
            .OrderBy(i => (IsDismissed(i), RankOf(i)))
            .ToList();
        var isPair = Long >= 0 && Short >= 0 && sample.Cells(Long).Concat(sample.Cells(Short)).All(NumberReader.IsFigure);
        var outranksPair = headed is [var best, ..] && RankOf(best) <= HeadingRank.Closing && !section.IsChosen(Long);
        if (headed.Count > 0 && (!isPair || outranksPair))
        {
            ChooseAmong(headed);
        }
    }

    /// <summary>How plainly a heading means the quantity. A roll-forward's position is its last figure.</summary>
    private enum HeadingRank
    {
        Chosen,
        Filled,
        Quantity,
        Contracts,
        Closing,
        Plain,
        Vague,
        Amount,
        Opening,
    }

    public int Column { get; private set; } = -1;
    public int Long { get; }
    public int Short { get; }
    public ValueProof? Proof => Column < 0 ? null : ProofOf(Column);

    /// <summary>The other columns that may as well be the quantity. A row in which one differs is unsure.</summary>
    public List<int> Rivals { get; private set; } = [];

    /// <summary>Why every row's quantity is unsure.</summary>
    public string? Doubt { get; private set; }

    /// <summary>
    /// Its quantities are all hundreds, and its heading or its values suggest that they count shares and not contracts.
    /// </summary>
    public bool MayCountShares { get; private set; }
    public bool IsHeadedAsShares { get; private set; }

    /// <summary>It is the part of an order that was filled, whatever became of the rest.</summary>
    public bool CountsFills { get; private set; }
    public bool IsHeaded => section.RoleAt(Column) == ColumnRole.Quantity;
    public bool IsPlainlyHeaded { get; private set; }
    public bool AreFound => Column >= 0 || (Long >= 0 && Short >= 0);

    /// <summary>Takes the unheaded column that is proven to be the quantity, or else the only one of whole numbers.</summary>
    public bool FindByContent()
    {
        var proven = Proven(unheaded);
        var likely = unheaded.FindAll(i =>
            !sample.Numbers(i).All(n => n == ValueProof.UsualMultiplier || n >= LargestGuessedQuantity)
        );
        Take(proven.Count > 0 ? proven[0] : ColumnSample.Only(likely), proven.Skip(1));

        // A minus marks a quantity out from a volume or a count of days.
        var hasOthers = sample.OpenColumns.Except(contract.All).Any(i => i != Column && IsWhole(i) && !contract.Repeats(i));
        if (Column >= 0 && Proof is null && (unheaded.Count > 1 || (hasOthers && !sample.HasMinus(Column))))
        {
            Doubt ??= $"nothing shows that \"{section.NameOf(Column)}\" is the quantity";
        }

        return Column >= 0;
    }

    public bool HasQuantity(TableRow row) =>
        !NumberReader.IsEmpty(row[Column]) || !NumberReader.IsEmpty(row[Long]) || !NumberReader.IsEmpty(row[Short]);

    private void ChooseAmong(List<int> headed)
    {
        var (best, rank) = (headed[0], RankOf(headed[0]));
        if (rank == HeadingRank.Chosen || ProofOf(best)?.Multiplier == ValueProof.UsualMultiplier)
        {
            Take(best, Proven(headed).Where(i => i != best && RankOf(i) == rank && rank != HeadingRank.Chosen));
            return;
        }

        // A figure that is no market value, such as the day's purchases, multiplies out too.
        var isVague = rank > HeadingRank.Plain;
        var proven = Proven([
            .. headed.Where(i => RankOf(i) != HeadingRank.Opening),
            .. unheaded.Where(i => isVague || sample.Varies(i)),
        ]);
        if (proven is [var first, ..] && (isVague || ProofOf(first)!.IsOfMarketValue(section)))
        {
            Take(first, proven.Skip(1).Where(i => !headed.Contains(first) || headed.Contains(i)));
            return;
        }

        var rivals = headed.Where(i => RankOf(i) == rank || (isVague && RankOf(i) <= HeadingRank.Vague));
        var outweighing = proven.Where(i => ProofOf(best) is null && ProofOf(i)!.Multiplier == ValueProof.UsualMultiplier);

        // Under a heading such as "Lot Shares", a column does not win merely because the other never changes.
        var isBare = sample.WordsOf(best).Length == 1;
        Take(best, rivals.Union(isVague ? unheaded : outweighing).Where(i => i != best && !(isBare && IsDismissed(i))));
    }

    private void Take(int column, IEnumerable<int> rivals)
    {
        (Column, Rivals) = (column, [.. rivals]);
        IsPlainlyHeaded = IsHeaded && RankOf(column) <= HeadingRank.Plain;
        var words = sample.WordsOf(column);
        (IsHeadedAsShares, CountsFills) = (
            words.Contains("shares") || words is ["units"],
            words.Any(word => word is "fill" or "filled" or "executed")
        );
        if (column < 0 || section.IsChosen(column))
        {
            return;
        }

        var isInHundreds = sample.All(column, cell => sample.Figures.Read(cell) % ValueProof.UsualMultiplier == 0);
        MayCountShares = isInHundreds && (Proof is null ? IsHeadedAsShares : Proof.Multiplier == 1);
        Doubt = IsDismissed(column)
            ? $"\"{section.NameOf(column)}\" has one value in every row, and nothing shows that it is the quantity"
            : DoubtOnPair();
    }

    /// <summary>
    /// Two columns of which each row fills just one are long and short, and only their headings could say which is which.
    /// </summary>
    private string? DoubtOnPair()
    {
        var halves = section
            .Columns(ColumnRole.Unknown, ColumnRole.LongQuantity, ColumnRole.ShortQuantity)
            .Where(i => !IsPlainlyHeaded && sample.All(i, IsWhole) && sample.Numbers(i).DistinctBy(IsNone).Count() == 2)
            .ToList();
        var pairs =
            from one in halves
            from other in halves
            where sample.Numbers(one).Zip(sample.Numbers(other)).All(row => IsNone(row.First) != IsNone(row.Second))
            select $"\"{section.NameOf(one)}\" and \"{section.NameOf(other)}\" may be the long and the short quantity";
        return pairs.FirstOrDefault();

        static bool IsNone(decimal? number) => number is null or 0;
    }

    /// <summary>
    /// The columns with the best kind of proof, in their order. It counts contracts, and gives the market value.
    /// </summary>
    private List<int> Proven(List<int> columns) =>
        [
            .. columns
                .Where(i => IsWhole(i) && ProofOf(i) is not null)
                .GroupBy(i => (ProofOf(i)!.Multiplier, ProofOf(i)!.IsOfMarketValue(section)))
                .MaxBy(alike => alike.Key)
                ?.AsEnumerable()
                ?? [],
        ];

    private ValueProof? ProofOf(int column) =>
        proofs.TryGetValue(column, out var known) ? known : proofs[column] = ValueProof.Of(column, sample);

    /// <summary>A fund's shares outstanding, for instance, stand in every row.</summary>
    private bool IsDismissed(int column) =>
        RankOf(column) > HeadingRank.Plain && sample.IsConstant(column) && ProofOf(column) is null;

    private bool IsWhole(int column) =>
        sample.Most(column, IsWhole) && !Array.Exists(sample.Numbers(column), n => n % 1 is not (0 or null));

    private bool IsWhole(string cell) =>
        sample.Figures.Read(SideWords.Split(cell).Figure) % 1 == 0 && !cell.AsSpan().ContainsAny('$', '%');

    private HeadingRank RankOf(int column) =>
        sample.WordsOf(column) switch
        {
            _ when section.IsChosen(column) => HeadingRank.Chosen,
            ["filled"] or ["fill" or "filled" or "executed", "qty" or "quantity"] or ["qty" or "quantity", "filled"] =>
                HeadingRank.Filled,
            ["quantity" or "qty"] or ["qty", "quantity"] => HeadingRank.Quantity,
            ["contracts"] => HeadingRank.Contracts,
            _ when section.RoleAt(column) != ColumnRole.Quantity => HeadingRank.Vague,
            ["closing" or "ending" or "end" or "current" or "net", ..] => HeadingRank.Closing,
            ["opening" or "beginning" or "begin" or "starting" or "start", ..] => HeadingRank.Opening,
            ["amount"] => HeadingRank.Amount,
            var words when words.Any(word => word is "qty" or "quantity") => HeadingRank.Plain,
            var words => words.Any(word => word is "shares" or "units" or "size" or "nominal")
                ? HeadingRank.Vague
                : HeadingRank.Plain,
        };
}
