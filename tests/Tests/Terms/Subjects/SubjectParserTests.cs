using System.Text.RegularExpressions;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Tests.Terms.Subjects;

public class SubjectParserTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(
        "Alder, Inc. - Reverse Split and Name/Symbol Change Option Symbols: AB/2AB New Symbols: CD1/2CD1",
        "Alder, Inc.|ReverseSplit|AB>CD1 2AB>2CD1"
    )]
    [InlineData("ADJUSTED ALDER CO.- CASH IN LIEU SETTLEMENT ADJUSTED OPTION SYMBOL: AB1", "ALDER CO.|CashInLieu|AB1>")]
    [InlineData(
        "Alder S.A. - Alderbras \u2013 Flex Position Consolidation Option Symbol 1AB",
        "Alder S.A. - Alderbras|Consolidation|1AB>"
    )]
    [InlineData(
        "Alder Rights Corp. (Election Merger) - Anticipated Cash Settlement Option Symbol: AB Date: ???",
        "Alder Rights Corp.|CashSettlement|AB>"
    )]
    [InlineData(
        "Alder - Contract Adjustment Option Symbol: 1/8/21 - AB/2AB remain AB/2AB 1/11/21- AB/2AB become CD/2CD",
        "Alder|Other|AB>AB 2AB>2AB AB>CD 2AB>2CD"
    )]
    [InlineData(
        "Alder - Cash Distribution Option Symbol: AB Futures Symbols: AB1D/ AB2H New Symbols: AB2D/AB6H",
        "Alder|CashDistribution|AB> AB1D>AB2D AB2H>AB6H"
    )]
    [InlineData(
        "ALDER PROPERTIES, INC. NAME/SYMBOL CHANGE OPTION SYMBOL: AB NEW SYMBOL: NEW",
        "ALDER PROPERTIES, INC.|SymbolChange|AB>NEW"
    )]
    [InlineData("Multiple Flex Position Consolidations", "|Consolidation|")]
    [InlineData("Acceleration of Expirations/May 2025 Expiration", "|Acceleration|")]
    public void A_title_gives_issuer_event_and_symbols(string title, string expected)
    {
        var subject = SubjectParser.Parse(title);
        Assert.Equal(
            expected,
            $"{subject.Issuer?.Value}|{subject.Event}|{string.Join(' ', subject.Symbols.Select(s => $"{s.Mention.Old.Value}>{s.Mention.New?.Value}"))}"
        );
    }

    [Theory]
    [InlineData("* * * Update * * *", true)]
    [InlineData("***REVISED EFFECTIVE DATE* * *", true)]
    [InlineData("* * *Update - Flex Added * * *", true)]
    [InlineData("REPOST", true)]
    [InlineData("* * * Effective Immediately * * *", false)]
    public void An_update_is_known_by_its_marker(string marker, bool update) =>
        Assert.Equal(update, SubjectParser.Parse($"Alder - Distribution Option Symbol: AB {marker}").Update);

    [Fact]
    public void Real_titles_that_name_a_symbol_are_parsed()
    {
        var titles = Directory
            .GetFiles(Paths.Shared("listings"))
            .SelectMany(f => ListingReader.Read(File.ReadAllBytes(f)).Entries)
            .DistinctBy(e => e.Number)
            .Select(e => e.Title)
            .Where(t => Regex.IsMatch(t, @"(?i)symbols?:|(options?|futures) symbols? (?!change)"))
            .Select(t => (Title: t, Subject: SubjectParser.Parse(t)))
            .ToList();

        // Every root printed after the first label must have been read.
        var unplaced = titles.FindAll(t =>
            t.Subject.Issuer is null
            || (t.Subject.Events.Count == 0 && !t.Subject.Unspecific)
            || t.Subject.Symbols.Count == 0
            || Regex
                .Matches(
                    t.Title,
                    @"(?<=(?i:symbols?:) ?|[A-Z0-9]/ ?(?<=(?i:symbols?:).*)|becomes? )(?!TBD)[1-4]?[A-Z]{1,5}[0-9]?[A-Z]?\b(?! [a-z]{2} determined)"
                )
                .Any(m => !t.Subject.Symbols.Any(s => s.Mention.Old.Value == m.Value || s.Mention.New?.Value == m.Value))
        );
        output.WriteLine(
            $"{titles.Count - unplaced.Count} of {titles.Count} parsed; {titles.Count(t => t.Subject.Events.Count == 0 && t.Subject.Unspecific)} of them name no cause. Not placed:"
        );
        unplaced.ForEach(t => output.WriteLine(t.Title));
        Assert.True(titles.Count > 1500);
        Assert.InRange(unplaced.Count, 0, titles.Count / 100);
    }
}
