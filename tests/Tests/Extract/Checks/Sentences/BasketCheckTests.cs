namespace MemoPipeline.Tests.Extract.Checks.Sentences;

public class BasketCheckTests
{
    private const string Held =
        "1) 100 Alder Works, Inc. (ALDW) Common Shares, and 2) 25 Birch Tools Corporation (BRCH) Common Shares";
    private const string Split = "Alder Works, Inc. (ALDW) has announced a 2 for 1 stock split.";
    private const string Dividend =
        "Birch Tools Corporation (BRCH) has announced a special cash dividend of $2.00 per BRCH share.";
    private const string DividendByName = "Birch Tools Corporation has announced a special cash dividend of $2.00 per share.";
    private const string SpinOff = "The distribution ratio is 0.2 CEDR shares for each ALDW share held.";
    private const string Takeover =
        "Each existing BRCH Common Share will be converted into the right to receive 0.2 CEDR Common Shares.";
    private const string IntoParent =
        "Each existing BRCH Common Share will be converted into the right to receive 0.2 ALDW Common Shares.";

    [Theory]
    [InlineData("Stock Split", Split, "200 ALDW, 25 BRCH", "100 ALDW, 50 BRCH")]
    [InlineData("Cash Distribution", Dividend, "100 ALDW, 25 BRCH, $50.00", "100 ALDW, 25 BRCH, $200.00")]
    [InlineData("Cash Distribution", DividendByName, "100 ALDW, 25 BRCH, $50.00", "100 ALDW, 25 BRCH, $200.00")]
    [InlineData("Distribution", SpinOff, "100 ALDW, 25 BRCH, 20 CEDR", "100 ALDW, 25 BRCH, 5 CEDR")]
    [InlineData("Merger", Takeover, "100 ALDW, 5 CEDR", "20 CEDR, 25 BRCH")]
    [InlineData("Merger", IntoParent, "105 ALDW", "20 ALDW, 25 BRCH")]
    public void An_event_that_is_applied_to_another_security_of_the_basket_is_doubted(
        string kind,
        string story,
        string right,
        string wrong
    )
    {
        Assert.False(IsDoubted(kind, story, right, Held));
        Assert.True(IsDoubted(kind, story, wrong, Held));

        // Nothing shows what was split, unless the old deliverable is quoted.
        Assert.Equal(story == Split, IsDoubted(kind, story, right, quoted: null));
        Assert.True(IsDoubted(kind, story, wrong, quoted: null));
    }

    [Fact]
    public void An_event_that_names_no_security_of_the_basket_is_doubted() =>
        Assert.True(IsDoubted("Stock Split", "There will be a 2 for 1 stock split.", "200 ALDW, 25 BRCH", Held));

    [Theory]
    [InlineData("BRCH", false)]
    [InlineData("ALDW", true)]
    public void Cash_in_lieu_is_fixed_at_the_price_of_the_security_that_the_fraction_is_of(string priced, bool isDoubted)
    {
        var held = Held.Swap(", and 2)", ", 2)") + ", and 3) Cash in lieu of 0.5 fractional BRCH Shares";
        var story =
            $"The price of $24.00 per whole {priced} share is used to determine the cash in lieu amount as follows: 0.5 x $24.00 = $12.00.";
        Assert.Equal(isDoubted, IsDoubted("Cash In Lieu Settlement", story, "100 ALDW, 25 BRCH, $12.00", held));
    }

    private static bool IsDoubted(string kind, string story, string delivered, string quoted)
    {
        var components = delivered.Split(", ").Select(Component).ToList();
        var history = quoted is null
            ? ""
            : $"Alder Works, Inc. options were adjusted on March 10, 2026. The new deliverable became {quoted}.";
        var memo = SampleMemos.Read(
            $"""
            #70002
            Date: June 1, 2026
            Subject: Adjusted Alder Works, Inc. - {kind}
            Adjusted Option Symbol: ALDW1
            {history}
            {story}
            Contract Adjustment
            Effective Date: June 9, 2026
            Option Symbol: ALDW1 remains ALDW1
            New Multiplier: 100
            New Deliverable Per Contract: {(
                components is [var only] ? only : string.Join('\n', components.Select((c, i) => $"{i + 1}) {c}"))
            )}
            Disclaimer
            An invented memo in OCC's format.
            """
        );
        Assert.Equal(components.Count, memo.Memo.Adjustments[0].Deliverables.Count);
        return memo.Checks.Doubts().Any(doubt => doubt.Code == DoubtKind.OldDeliverable && doubt.Path.Kind == "deliverables");
    }

    private static string Component(string text) =>
        text.Split(' ') switch
        {
            [var count, "ALDW"] => $"{count} Alder Works, Inc. (ALDW) Common Shares",
            [var count, "BRCH"] => $"{count} Birch Tools Corporation (BRCH) Common Shares",
            [var count, "CEDR"] => $"{count} Cedar Mills, Inc. (CEDR) Common Shares",
            _ => $"{text} Cash",
        };
}
