using MemoPipeline.Operations.Jobs;

namespace MemoPipeline.Tests.Operations.Jobs;

public class StoredJobTypeTests
{
    private const string Released = "MemoPipeline.Ingest.Jobs.PipelineJobs, MemoPipeline.Ingest";

    [Fact]
    public void A_job_that_an_earlier_release_stored_is_found_and_stored_again_under_the_same_name()
    {
        Assert.Equal(typeof(PipelineJobs), StoredJobType.Resolve(Released));
        Assert.Equal(Released, StoredJobType.NameOf(typeof(PipelineJobs)));
        Assert.Equal(typeof(CancellationToken), StoredJobType.Resolve(StoredJobType.NameOf(typeof(CancellationToken))));
    }

    [Theory]
    [InlineData("ScanInboxes")]
    [InlineData("PollOcc")]
    [InlineData("Extract")]
    [InlineData("SendAlerts")]
    [InlineData("Train")]
    public void Each_released_job_keeps_its_method(string method) =>
        Assert.NotNull(StoredJobType.Resolve(Released).GetMethod(method));
}
