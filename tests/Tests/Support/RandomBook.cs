using System.Globalization;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Tests.Support;

/// <summary>A known book, written in a layout that a seed chooses. It shares no code with the reader.</summary>
internal sealed class RandomBook
{
    public static readonly DateOnly Held = new(2026, 2, 2);

    private static readonly string[] Roots = ["AB", "EFG", "KLMN", "Q", "RS", "TUVW"];
    private static readonly string[] DecoyQuantities =
    [
        "Units Outstanding",
        "Creation Units",
        "Lot Shares",
        "Bid Size",
        "Volume",
        "Open Interest",
    ];

    private readonly Random random;
    private readonly List<(string Heading, Func<Holding, string> Cell)> columns = [];
    private readonly double shareUnknown;
    private readonly string separator;

    public RandomBook(int seed)
    {
        random = new Random(seed);
        (shareUnknown, separator) = (Pick(0, 0.3, 0.6, 1), Pick(",", ",", ";", "\t", "|"));
        var sameSize = Chance(0.1) ? random.Next(1, 20) : (int?)null;
        var shareShort = Pick(0, 0.3, 0.5, 0.5, 1);
        Holdings =
        [
            .. Enumerable
                .Range(1, Pick(1, 2, 3, 5, 8, 20, 40))
                .Select(n => NewHolding(n, sameSize, shareShort))
                .DistinctBy(h => h.Contract),
        ];
        AddContract();
        AddQuantity();
        for (var decoys = random.Next(5); decoys > 0; decoys--)
        {
            AddDecoy();
        }

        var order = columns.OrderBy(_ => random.Next()).ToList();
        var lines = Holdings
            .Select(holding => order.Select(column => column.Cell(holding)))
            .Prepend(order.Select(column => column.Heading));
        Text = string.Join('\n', lines.Select(cells => string.Join(separator, cells.Select(Quoted))));
    }

    /// <summary>One for each line after the header.</summary>
    public List<Holding> Holdings { get; }
    public string Text { get; }

    private static string Figure(decimal number, string format = "0.00") => number.ToString(format, CultureInfo.InvariantCulture);

    private Holding NewHolding(int number, int? size, double shareShort)
    {
        var expiration = new DateOnly(2026, 3, 20).AddDays(28 * random.Next(0, 3) + (182 * random.Next(0, 2)));
        var contract = new OptionSymbol(
            Pick(Roots),
            expiration,
            Pick(OptionRight.Call, OptionRight.Put),
            2.5m * random.Next(2, 160)
        );
        var quantity = (size ?? random.Next(1, Pick(4, 30, 900))) * (Chance(shareShort) ? -1 : 1);
        return new Holding(number, contract, quantity, Chance(0.15) ? random.Next(1, 9) : random.Next(5, 2500) / 100m);
    }

    private void AddContract()
    {
        if (Chance(0.25))
        {
            var dayFormat = Pick("yyyy-MM-dd", "MM/dd/yyyy", "dd-MMM-yy");
            var isLetter = Chance(0.5);
            Add("Underlying", h => h.Contract.Root);
            Add("Expiry", h => h.Contract.Expiration.ToString(dayFormat, CultureInfo.InvariantCulture));
            Add("Strike", h => Figure(h.Contract.Strike, "0.##"));
            Add("Put/Call", h => isLetter ? $"{h.Contract.Right}"[..1] : $"{h.Contract.Right}");
            return;
        }

        var spelling = random.Next(5);
        Add("Symbol", h => Spelled(h.Contract, spelling));
    }

    private static string Spelled(OptionSymbol c, int spelling)
    {
        var (right, strike) = ($"{c.Right}"[0], Figure(c.Strike, "0.##"));
        return spelling switch
        {
            0 => $"{c.Root,-6}{c.Expiration:yyMMdd}{right}{c.Strike * 1000:00000000}",
            1 => $".{c.Root}{c.Expiration:yyMMdd}{right}{strike}",
            2 => $"{c.Root} {c.Expiration:MM/dd/yyyy} {Figure(c.Strike)} {right}",
            3 => $"{c.Root} {c.Expiration:ddMMMyy} {strike} {right}".ToUpperInvariant(),
            _ => $"{c.Root} {c.Expiration:MMM dd yyyy} ${strike} {c.Right}",
        };
    }

    /// <summary>
    /// The sign is somewhere in every layout: on the quantity, in words, in codes, in two columns, or on the value alone.
    /// </summary>
    private void AddQuantity()
    {
        var (style, hasValue, heading) = (random.Next(7), Chance(0.7), Pick("Quantity", "Qty", "Position", "Shares"));
        var hasBothSides = Holdings.DistinctBy(h => h.Quantity > 0).Count() == 2;

        // One unknown code in every row says nothing to any reader.
        var (bought, sold) =
            style == 3 && hasBothSides
                ? Pick(("K", "V"), ("1", "2"), ("DR", "CR"), ("", "W"))
                : Pick(("Long", "Short"), ("B", "S"), ("Buy", "Sell"), ("BC", "SS"));
        var signed = Pick("0;-0", "0;(0)", "+0;-0", "0.0;-0.0");
        if (style == 5 && hasBothSides)
        {
            var none = Pick("", "0");
            Add("Long", h => h.Quantity > 0 ? Figure(h.Quantity, "0") : none);
            Add("Short", h => h.Quantity < 0 ? Figure(-h.Quantity, "0") : none);
        }
        else
        {
            Add(heading, h => Figure(h.Quantity, style is 2 or 3 or 4 ? "0;0" : signed));
        }

        if (style is 2 or 3)
        {
            Add("Side", h => h.Quantity > 0 ? bought : sold);
        }

        if (hasValue || style == 4)
        {
            var valueFormat = style != 4 && Chance(0.3) ? "0.00;0.00" : Pick("0.00", "$#,0.00;($#,0.00)");
            Add("Price", h => Figure(h.Price));
            Add("Market Value", h => Figure(h.Quantity * h.Price * 100, valueFormat));
        }
    }

    private void AddDecoy()
    {
        var (constant, offset) = (random.Next(2, 5000), random.Next(1, 300));
        Func<Holding, string> cell = random.Next(9) switch
        {
            0 => _ => $"{constant}",
            1 => h => $"{h.Number}",
            2 => h => $"{h.Contract.Expiration.DaysAfter(Held)}",
            3 => _ => $"{random.Next(1, 9000)}",
            4 => _ => Figure(random.Next(-90000, 90000) / 100m),
            5 => _ => Pick("TRUE", "FALSE"),
            6 => h => $"{Held.AddDays(-offset - h.Number):yyyy-MM-dd}",
            7 => _ => Pick("Cash", "Margin"),
            _ => _ => "USD",
        };
        var isNumber = int.TryParse(cell(Holdings[0]), out _);
        columns.Add((isNumber && Chance(0.4) ? Pick(DecoyQuantities) : Nonsense(), cell));
    }

    private void Add(string heading, Func<Holding, string> cell) =>
        columns.Add((Chance(shareUnknown) ? Nonsense() : heading, cell));

    private string Nonsense() =>
        string.Concat(Enumerable.Range(0, 3).Select(_ => Pick("zo", "ki", "vu", "ne", "wa", "fi", "gu", "xe")));

    private string Quoted(string cell) => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;

    private bool Chance(double share) => random.NextDouble() < share;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    internal sealed record Holding(int Number, OptionSymbol Contract, decimal Quantity, decimal Price);
}
