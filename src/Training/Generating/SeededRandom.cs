namespace MemoPipeline.Training.Generating;

/// <summary>An invented security.</summary>
internal sealed record Company(string Name, string Ticker, string Cusip, SecurityType Type)
{
    public string Descriptor =>
        Type switch
        {
            SecurityType.Ordinary => "Ordinary Shares",
            SecurityType.Ads => "American Depositary Shares",
            SecurityType.Preferred => "Series A Preferred Shares",
            SecurityType.Fund => "Shares",
            SecurityType.Unit => "Common Units",
            SecurityType.Warrant => "Warrants",
            SecurityType.Right => "Rights",
            _ => "Common Shares",
        };

    /// <summary>The adjusted root: at most four letters, and a digit.</summary>
    public string Adjusted(int digit = 1) => $"{Ticker[..Math.Min(4, Ticker.Length)]}{digit}";

    public override string ToString() => $"{Name} ({Ticker})";
}

/// <summary>Seeded choices, and invented issuers.</summary>
internal sealed class SeededRandom(int seed)
{
    private const string Letters = "BCDFGHJKLMNPQRSTVWXYZ";

    // Consecutive seeds give Random similar sequences, so they are spread out first.
    private readonly Random random = new(
        (int)((((ulong)seed + 1) * 0x9E3779B97F4A7C15 >> 33) ^ ((ulong)seed * (ulong)seed * 0xBF58476D1CE4E5B9 >> 35))
    );

    public int Between(int low, int high) => random.Next(low, high + 1);

    public double Fraction() => random.NextDouble();

    public bool Chance(double probability) => random.NextDouble() < probability;

    public T Pick<T>(params IReadOnlyList<T> options) => options[random.Next(options.Count)];

    public decimal Decimal(int low, int high, int places) => new(Between(low, high), 0, 0, false, (byte)places);

    public Company Company(SecurityType? type = null)
    {
        var kind = type
            ?? Pick(
                SecurityType.Common,
                SecurityType.Common,
                SecurityType.Common,
                SecurityType.Common,
                SecurityType.Ordinary,
                SecurityType.Ads,
                SecurityType.Fund,
                SecurityType.Unit
            );
        var word =
            Pick(
                "Al",
                "Bren",
                "Cor",
                "Dal",
                "Esk",
                "Fen",
                "Gar",
                "Hol",
                "Ist",
                "Jun",
                "Kel",
                "Lum",
                "Mor",
                "Nev",
                "Osk",
                "Pel",
                "Quor",
                "Ril",
                "Sab",
                "Tor",
                "Ulm",
                "Vex",
                "Wyn",
                "Zeph"
            )
            + Pick("a", "e", "i", "o", "u")
            + Pick(
                "brook",
                "dyne",
                "fell",
                "gate",
                "holt",
                "lyn",
                "mere",
                "nox",
                "quist",
                "rith",
                "stad",
                "tarn",
                "vane",
                "wick"
            );
        var trade = Pick(
            "Biologics",
            "Freight",
            "Minerals",
            "Software",
            "Foods",
            "Optics",
            "Marine",
            "Textiles",
            "Robotics",
            "Water",
            "Timber",
            "Bancorp",
            "Media",
            "Aerospace"
        );
        var form = kind switch
        {
            SecurityType.Fund => " Index ETF",
            SecurityType.Unit => " Partners, L.P.",
            SecurityType.Ordinary or SecurityType.Ads => Pick(" plc", " Ltd.", " N.V.", " S.A.", " Holdings Limited"),
            _ => Pick(", Inc.", " Inc.", " Corporation", " Company", " Group, Inc.", " Corp."),
        };
        var ticker =
            char.ToUpperInvariant(word[0])
            + string.Concat(Enumerable.Range(0, Pick(2, 3, 3, 3, 3, 3)).Select(_ => Pick<char>([.. Letters])));
        var first8 = $"{Between(0, 99999):00000}{Pick<char>([.. Letters + "0123456789"])}{Between(1, 6)}0";
        return new Company($"{word} {trade}{form}", ticker, first8 + Cusip.CheckDigit(first8), kind);
    }
}
