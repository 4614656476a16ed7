using MemoPipeline.Extract;

namespace MemoPipeline.Tests.Extract.Assembling;

public class NewExpirationsTests
{
    private const string OfOptions =
        "All series of ALDW options whose expiration dates are after 3-20-2026 will have their expiration dates advanced to 3-20-2026.";
    private const string OfFutures = "The maturity date for all ALDW1D Security Futures will be accelerated on March 10, 2026.";

    [Theory]
    [InlineData("", OfFutures, null, "2026-03-10")]
    [InlineData(OfOptions, "", "2026-03-20", null)]
    [InlineData("", OfOptions, "2026-03-20", null)]
    [InlineData("New Expiration Date: March 20, 2026", "", "2026-03-20", null)]
    [InlineData(OfOptions, OfFutures, "2026-03-20", "2026-03-10")]
    public void Each_product_gets_only_its_own_day(string underOptions, string underFutures, string options, string futures) =>
        Assert.Equal(
            [options, futures],
            Joint(underOptions, underFutures).Memo.Adjustments.Select(a => a.AcceleratedExpiration?.Iso())
        );

    [Fact]
    public void A_day_that_names_no_product_is_doubted() =>
        Assert.Contains(Joint("", "All will be accelerated on March 10, 2026.").Checks, check =>
            check.Message.Contains("options or of the futures")
        );

    private static Extraction Joint(string underOptions, string underFutures) =>
        SampleMemos.Read(
            $"""
            #70002
            Date: March 10, 2026
            Subject: Alder Works, Inc. - Cash Settlement
            Option Symbol: ALDW
            Futures Symbol: ALDW1D
            Date: 03/10/2026

            Each ALDW share will be converted into the right to receive $22.00 net cash per share.

            Contract Adjustment - Options
            Date: March 10, 2026
            New Deliverable Per Contract: $2,200.00 Cash ($22.00 x 100)
            {underOptions}

            Contract Adjustment - Futures
            Date: March 10, 2026
            Futures Symbol: ALDW1D remains ALDW1D
            New Deliverable Per Contract: $2,200.00 Cash ($22.00 x 100)
            {underFutures}

            Disclaimer
            An invented memo in OCC's format.
            """
        );
}
