using System.Globalization;

namespace MemoPipeline.Training.Generating;

/// <summary>Memos that change no deliverable.</summary>
internal static class NoticeEvents
{
    public static void TenderOffer(MemoSheet s)
    {
        s.Title(
            MemoEvent.TenderOffer,
            s.Dice.Pick("Tender Offer", "Extended Tender Offer", "Partial Self Tender Offer", "Exchange Offer")
        );
        s.Subject.Add($"{s.Cased("Option Symbol:")} {s.Issuer.Ticker}");
        s.SubjectDate();
        s.Truth = s.Truth with { Notices = [new(NoticeKind.TenderOffer, [s.Issuer.Ticker], s.Truth.Date, s.Effective)] };
        s.Say(
            $"{s.Issuer.Ticker} is the subject of an offer for its shares. An offer alone leads to no adjustment, and holders who mean to tender should exercise in good time."
        );
        s.Fact("Purchaser", s.Dice.Company().Name);
        s.Fact(s.Dice.Pick("Security to be Purchased", "Security Sought"), $"{s.Issuer.Ticker} {s.Issuer.Descriptor}");
        s.Fact("Quantity", s.Dice.Pick("All", "5,000,000"));
        s.Fact(s.Dice.Pick("Price", "Offer Price"), $"{s.Dice.Decimal(500, 9000, 2).Dollars()} cash a share");
        s.Fact(s.Dice.Pick("Expiration", "Offer Expires"), MemoSheet.Long(s.Effective));
    }

    public static void BrokerToBroker(MemoSheet s)
    {
        var root = s.Issuer.Ticker;
        s.Title(MemoEvent.SettlementNotice, "Broker-To-Broker Settlement/Exercise Considerations");
        s.Subject.Add($"{s.Cased("Option Symbol:")} {root}");
        s.Say(
            $"Effective {MemoSheet.Long(s.Effective)}, NSCC has stopped accepting {root} shares.",
            $"Exercises of {root} options therefore settle broker to broker, commencing {MemoSheet.Long(s.Effective)}, and members arrange delivery between themselves."
        );
        s.Add(
            new Adjustment
            {
                EffectiveDate = s.Effective,
                Symbols = [new(root, root)],
                Settlement = Settlement.BrokerToBroker,
            }
        );
    }

    public static void AccelerationList(MemoSheet s)
    {
        s.Subject.Add(
            s.Cased($"Acceleration of Expirations/{s.Date.ToString("MMMM yyyy", CultureInfo.InvariantCulture)} Expiration")
        );
        s.Say("The classes below deliver only cash, and under Rule 807 their later series expire this month.");
        var companies = Enumerable.Range(0, s.Dice.Between(2, 5)).Select(_ => s.Dice.Company()).ToList();
        s.Table(companies.Select(c => $"{c.Ticker}\t{c.Name}"));
        var notice = new Notice(NoticeKind.Acceleration, companies.ConvertAll(c => c.Ticker), s.Truth.Date, null);
        s.Truth = s.Truth with { Event = MemoEvent.Acceleration, Notices = [notice] };
    }

    public static void Other(MemoSheet s)
    {
        var (title, story) = s.Dice.Pick(
            ("Expiration Summary", "Processing for this week's expiration follows the usual timetable."),
            (
                "Margin Rate Review",
                "The yearly review of margin rates is complete, and members will find the results in their reports."
            ),
            ("Holiday Processing Schedule", "Offices are closed on the coming holiday, and the night cycle runs a day later."),
            ("System Test Weekend", "Members are invited to test their connections to the standby site.")
        );
        s.Subject.Add(s.Cased(title));
        s.Say(story);
        s.Fact(s.Dice.Pick("Contact", "Category", "Window"), s.Dice.Pick("Member Services", "Operational"));
    }
}
