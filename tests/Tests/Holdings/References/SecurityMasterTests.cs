using MemoPipeline.Holdings.References;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.References;

public class SecurityMasterTests
{
    [Fact]
    public void A_date_with_two_readings_is_not_guessed()
    {
        var master = "root,symbol,quantity,as of\nAB1,AB,5,02/03/2026"u8.ToArray();
        var refusal = Assert.Throws<UserErrorException>(() => SecurityMaster.Read(master, "master.csv", null, Day("2026-04-01")));
        Assert.Contains("two readings, 2026-02-03 and 2026-03-02", refusal.Message);
        Assert.Equal(Day("2026-03-02"), SecurityMaster.Read(master, "master.csv", Day("2026-03-02"), Day("2026-04-01")).AsOf);
    }
}
