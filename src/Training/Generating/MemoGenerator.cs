using System.Text;
using System.Text.Json;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Training.Generating;

/// <summary>An invented memo and what is true of it. After damage, the truth is still that of the undamaged memo.</summary>
internal sealed record GeneratedMemo(MemoSheet Sheet, string Text, DamageKind Damage)
{
    public Memo Truth => Sheet.Truth;

    public byte[] ToPdf() => PdfLayout.Render(Sheet);

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(Text);

    public SourceText Read() =>
        Damage == DamageKind.Scanned
            ? Generating.TextDamage.Scan(Text, new SeededRandom(Truth.Number!.Value))
            : new SourceText(Text);

    /// <summary>The truth as an <c>.expected.json</c> file.</summary>
    public string ToExpectedJson()
    {
        var json = JsonSerializer.SerializeToNode(Truth, MemoJson.Options)!.AsObject();
        json.Remove("subject");
        json.Remove("otherEvents");
        if (Truth.Event == MemoEvent.Acceleration)
        {
            // The roots of a table are only offered to an analyst, so they are not scored.
            json.Remove("notices");
        }

        return json.ToJsonString(MemoJson.Options);
    }
}

/// <summary>Writes labelled memos of every kind about invented issuers. The same seed gives the same memo.</summary>
internal static class MemoGenerator
{
    /// <summary>The kinds, each as often as it is listed.</summary>
    public static IReadOnlyList<Action<MemoSheet>> Kinds { get; } =
    [
        SymbolEvents.SymbolChange,
        SymbolEvents.SymbolChange,
        SymbolEvents.SymbolChange,
        SymbolEvents.Consolidation,
        SymbolEvents.Consolidation,
        ShareEvents.ReverseSplit,
        ShareEvents.ReverseSplit,
        ShareEvents.Split,
        ShareEvents.StockDividend,
        ShareEvents.CashDistribution,
        ShareEvents.Distribution,
        ShareEvents.Distribution,
        ShareEvents.Rights,
        TakeoverEvents.Merger,
        TakeoverEvents.Merger,
        TakeoverEvents.ElectionMerger,
        TakeoverEvents.CashSettlement,
        TakeoverEvents.CashSettlement,
        TakeoverEvents.Bankruptcy,
        FollowUpEvents.CashInLieu,
        FollowUpEvents.FurtherAdjustment,
        FollowUpEvents.FurtherAdjustment,
        NoticeEvents.TenderOffer,
        NoticeEvents.BrokerToBroker,
        NoticeEvents.AccelerationList,
        NoticeEvents.Other,
    ];

    /// <summary>An undamaged memo whose number is 10,000 more than its seed.</summary>
    public static GeneratedMemo Clean(
        int seed,
        LabelSpelling spelling = LabelSpelling.Known,
        Action<MemoSheet>? kind = null,
        TextArrangement? arrangement = null
    )
    {
        var dice = new SeededRandom(seed);
        var sheet = new MemoSheet(dice, 10_000 + seed, spelling);
        (kind ?? dice.Pick(Kinds))(sheet);
        sheet.Close();
        return new GeneratedMemo(
            sheet,
            TextLayout.Render(sheet, arrangement ?? dice.Pick(Enum.GetValues<TextArrangement>())),
            DamageKind.None
        );
    }

    /// <summary>The mix that the model is trained on and measured with: about half of the memos are damaged.</summary>
    public static GeneratedMemo Mixed(int seed, LabelSpelling unusual)
    {
        var dice = new SeededRandom(~seed);
        var memo = Clean(seed, dice.Chance(0.3) ? unusual : LabelSpelling.Known);
        var damage = dice.Chance(0.5)
            ? DamageKind.None
            : dice.Pick(
                DamageKind.Displaced,
                DamageKind.SpacesLost,
                DamageKind.Cut,
                DamageKind.Misread,
                DamageKind.Misread,
                DamageKind.Mistyped,
                DamageKind.Mistyped,
                DamageKind.Mistyped,
                DamageKind.Scanned,
                DamageKind.Scanned,
                DamageKind.Scanned
            );
        return memo with { Text = TextDamage.Apply(memo.Text, damage, dice), Damage = damage };
    }

    /// <summary>Writes memos with their expected files; one clean memo in four is a PDF.</summary>
    public static void WriteFolder(string folder, int firstSeed, int count, bool damaged, LabelSpelling spelling)
    {
        Directory.CreateDirectory(folder);
        foreach (var seed in Enumerable.Range(firstSeed, count))
        {
            var memo = damaged ? Mixed(seed, spelling) : Clean(seed, spelling);
            var (path, pdf) = (
                Path.Combine(folder, memo.Truth.Number!.Value.Plain()),
                memo.Damage == DamageKind.None && seed % 4 == 0
            );
            File.WriteAllBytes(path + (pdf ? ".pdf" : ".txt"), pdf ? memo.ToPdf() : memo.ToBytes());
            File.WriteAllText(path + ".expected.json", memo.ToExpectedJson());
        }
    }
}
