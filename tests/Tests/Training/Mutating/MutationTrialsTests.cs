using MemoPipeline.Extract;
using MemoPipeline.Training.Mutating;

namespace MemoPipeline.Tests.Training.Mutating;

/// <summary>No slip in a clean memo skips review, unless it is harmless or nothing could show it.</summary>
public class MutationTrialsTests
{
    private const int SampleOfEachMutation = 150;

    private static readonly MutationTrials Trials = MutationTrials.Shipped(Paths.Repository);

    [Fact]
    public void Every_mutant_of_a_generated_memo_is_accounted_for() => AssertAccountedFor(MutationTrials.GeneratedMemos());

    [Fact]
    public void Every_mutant_of_a_real_memo_is_accounted_for() =>
        AssertAccountedFor(Directory.GetFiles(Paths.Shared("memos"), "*.txt").Order().Select(File.ReadAllText));

    [Fact]
    public void A_reader_that_lets_slips_through_is_found_out()
    {
        var credulous = new MutationTrials(new Extractor(null), new HashSet<string>());
        var negations = credulous.MutantsOf(
            [SampleMemos.SpinOff.Swap("share held.", "share held. The distribution is welcome.")]
        ).Where(mutant => mutant.Mutation == Mutation.Negation);
        Assert.Contains(negations, mutant => credulous.FateOf(mutant) == MutantFate.Unexplained);
    }

    private static void AssertAccountedFor(IEnumerable<string> memos)
    {
        var byMutation = Trials.MutantsOf(memos).GroupBy(mutant => mutant.Mutation).Select(group => group.ToList()).ToList();
        Assert.Equal(Enum.GetValues<Mutation>().Length, byMutation.Count);
        var tried = byMutation.SelectMany(all =>
            all.Where((_, i) => Soak.IsOn || i % ((all.Count / SampleOfEachMutation) + 1) == 0)
        );
        var faults = tried.AsParallel().Where(mutant => Trials.FateOf(mutant) == MutantFate.Unexplained);
        Assert.Empty(faults.Select(mutant => $"{MutationTrials.KindOfSlip(mutant)} ({mutant})").Take(20).ToList());
    }
}
