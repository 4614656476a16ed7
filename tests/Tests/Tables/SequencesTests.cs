using MemoPipeline.Tables;

namespace MemoPipeline.Tests.Tables;

public class SequencesTests
{
    [Fact]
    public void Rows_read_ahead_keep_their_order_and_the_reader_stops_with_its_caller()
    {
        Assert.Equal(Enumerable.Range(0, 5000), Enumerable.Range(0, 5000).ReadAhead());
        Assert.Equal([0, 1], Enumerable.Range(0, int.MaxValue).ReadAhead().Take(2));
    }

    [Fact]
    public void The_readers_error_reaches_the_caller() =>
        Assert.Throws<TableException>(() =>
            Enumerable.Range(0, 900).Select(n => n < 800 ? n : throw new TableException("bad")).ReadAhead().Count()
        );
}
