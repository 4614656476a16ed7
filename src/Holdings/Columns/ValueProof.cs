namespace MemoPipeline.Holdings.Columns;

/// <summary>Three columns that multiply out in most rows: quantity × price × multiplier = value.</summary>
/// <param name="Multiplier">100, or 1 where the price is a whole contract's or the quantity counts shares.</param>
internal sealed record ValueProof(int Quantity, int Price, int Value, decimal Multiplier)
{
    public const decimal UsualMultiplier = 100;

    private const int MostColumnsTried = 40;

    /// <summary>In fewer rows, figures that are only near each other may be so by chance.</summary>
    private const int FewestRowsForRounding = 3;

    /// <summary>A price may be rounded to the cent, and a value may include this much in fees for each contract.</summary>
    private const double HalfCent = 0.005,
        Fees = 1.5;

    /// <summary>How many sampled rows bear it out, of those that have all three figures.</summary>
    public int Fitting { get; private init; }
    public int Tested { get; private init; }

    /// <summary>Some values are negative where the price is not.</summary>
    public bool HasSigns { get; private init; }

    /// <summary>The best proof that a column is the quantity, or null.</summary>
    public static ValueProof? Of(int quantity, ColumnSample sample)
    {
        var section = sample.Section;
        var columns = Enumerable
            .Range(0, section.Width)
            .Where(i => i != quantity && section.RoleAt(i) != ColumnRole.Ignored)
            .Where(i => Array.Exists(sample.Numbers(i), number => number is not (null or 0)))
            .OrderByDescending(i => section.RoleAt(i) is ColumnRole.Price or ColumnRole.MarketValue)
            .Take(MostColumnsTried)
            .ToList();
        var sizes = columns
            .Append(quantity)
            .ToDictionary(i => i, i => Array.ConvertAll(sample.Numbers(i), n => (double)(n ?? 0)));

        decimal[] multipliers = [UsualMultiplier, 1];
        var proofs =
            from multiplier in multipliers
            from price in Candidates(ColumnRole.Price)
            from value in Candidates(ColumnRole.MarketValue)
            where price != value && section.RoleAt(price) is not (ColumnRole.Multiplier or ColumnRole.MarketValue)
            select new ValueProof(quantity, price, value, multiplier).TestedOn(sizes);
        return proofs
            .Where(proof => proof.Holds(sample))
            .OrderByDescending(proof =>
                (proof.Multiplier, proof.HasSigns, proof.IsOfMarketValue(section), proof.Fitting, proof.IsHeaded(section))
            )
            .FirstOrDefault();

        List<int> Candidates(ColumnRole role) =>
            section.IsChosen(section.Column(role)) ? columns.FindAll(i => i == section.Column(role)) : columns;
    }

    /// <summary>Far enough off that no rounding, fee or older price explains it.</summary>
    public static bool Contradicts(decimal quantity, decimal price, decimal multiplier, decimal value)
    {
        const double StalePrice = 0.05,
            Commission = 15;
        var (contracts, times) = (Math.Abs((double)quantity), (double)multiplier);
        var due = contracts * Math.Abs((double)price) * times;
        return Math.Abs(due - Math.Abs((double)value))
            > Math.Max(due * StalePrice, (contracts * ((times * HalfCent) + Fees)) + Commission);
    }

    public bool IsOfMarketValue(FileSection section) => section.RoleAt(Value) == ColumnRole.MarketValue;

    public string Describe(FileSection section) =>
        $"\"{section.NameOf(Quantity)}\" \u00d7 \"{section.NameOf(Price)}\"{(Multiplier == 1 ? "" : " \u00d7 100")} "
        + $"= \"{section.NameOf(Value)}\" in {Fitting} of {Plural.Of(Tested, "row")}";

    private bool Holds(ColumnSample sample) =>
        Fitting > 0
        && Tested * 3 >= sample.Rows.Count
        && (
            Fitting == Tested
            || (Fitting >= FewestRowsForRounding && Fitting * 2 > Tested)
            || (IsHeaded(sample.Section) && Fitting * 2 >= Tested)
        );

    private bool IsHeaded(FileSection section) => IsOfMarketValue(section) && section.RoleAt(Price) == ColumnRole.Price;

    private ValueProof TestedOn(Dictionary<int, double[]> sizes)
    {
        const double MostRounding = 0.02,
            Exactness = 0.0005;
        var (quantities, prices, values, times) = (sizes[Quantity], sizes[Price], sizes[Value], (double)Multiplier);
        var (tested, near, exact, hasSigns) = (0, 0, 0, false);
        for (var row = 0; row < quantities.Length; row++)
        {
            var (contracts, value) = (Math.Abs(quantities[row]), Math.Abs(values[row]));
            var due = contracts * Math.Abs(prices[row]) * times;

            // Any two equal figures would prove a quantity or a price of one, times one.
            if (due == 0 || value == 0 || (times == 1 && (contracts == 1 || Math.Abs(prices[row]) == 1)))
            {
                continue;
            }

            var rounding = Math.Min(due * MostRounding, (contracts * ((times * HalfCent) + Fees)) + 0.5);
            tested++;
            near += Math.Abs(due - value) <= rounding ? 1 : 0;
            exact += Math.Abs(due - value) <= Math.Min(rounding, due * Exactness) ? 1 : 0;
            hasSigns = hasSigns || values[row] * prices[row] < 0;
        }

        return this with
        {
            Tested = tested,
            Fitting = near >= FewestRowsForRounding ? near : exact,
            HasSigns = hasSigns,
        };
    }
}
