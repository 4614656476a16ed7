using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>
/// On a root that delivers several securities, the terms apply the event to the one that the story names. The checks on the
/// terms alone are content if the figures fit any of them.
/// </summary>
internal sealed class BasketCheck(MemoDraft draft, List<ReadPassage> passages)
{
    private readonly Memo memo = draft.Memo;

    public void Run()
    {
        if (memo.Event == MemoEvent.CashInLieu)
        {
            PriceIsThatOfAFraction();
            return;
        }

        foreach (var scope in draft.Scopes().Where(scope => scope.Adjustment.Deliverables.Count > 0))
        {
            var problem =
                memo.PriorDeliverables.Count > 0 ? AgainstOldDeliverable(scope.Adjustment) : WithoutOldDeliverable(scope);
            if (problem is not null)
            {
                draft.Checks.Doubt(scope.Path.Deliverables, DoubtKind.OldDeliverable, problem);
            }
        }
    }

    private string? AgainstOldDeliverable(Adjustment step)
    {
        var held = memo.PriorDeliverables.Securities();
        var conversion = new DeliverableConversion(memo.PriorDeliverables, memo, step);
        if (held.Count < 2 || conversion.Unexplained().Count > 0)
        {
            return null;
        }

        var named = ActedOnAmong(held);
        if (named.Count == 0)
        {
            var hasFigures = (memo.Ratio ?? memo.CashPerShare) is not null;
            return hasFigures ? "The text does not say which security of the old deliverable the event is of." : null;
        }

        return named.Exists(conversion.FitsEventOf)
            ? null
            : $"The text tells of an event of {named[0].Symbol}, but the terms apply it to another security of the old deliverable.";
    }

    /// <summary>The new deliverable must then show by itself what the event did to the security that is named.</summary>
    private string? WithoutOldDeliverable(AdjustmentScope scope)
    {
        var step = scope.Adjustment;
        if (!step.Symbols.Any(s => OptionRoot.IsAdjusted(s.Old)) || scope.IsLaterStep)
        {
            return null;
        }

        var delivered = step.Deliverables.Securities();
        var isShown = memo.Event switch
        {
            MemoEvent.CashSettlement or MemoEvent.Merger => !NamedAsUnderlying(delivered).Any(IsKeptBesideOthers),
            _ when delivered.Count < 2 => true,
            MemoEvent.Split or MemoEvent.ReverseSplit or MemoEvent.StockDividend => false,
            MemoEvent.CashDistribution => step.StrikeReduction is not null || ActedOnAmong(delivered).Exists(PaysTheCash),
            MemoEvent.Distribution or MemoEvent.Rights => delivered.Count == 2 || ActedOnAmong(delivered).Exists(YieldsAnother),
            _ => true,
        };
        return isShown
            ? null
            : "The memo does not quote the old deliverable. Check that the event was applied to the right security.";

        bool IsKeptBesideOthers(Deliverable security) => step.Deliverables.Any(other => other.Symbol != security.Symbol);

        bool PaysTheCash(Deliverable security) =>
            Numbers.Cents((security.Quantity * memo.CashPerShare) ?? 0) == step.Deliverables.Cash();

        bool YieldsAnother(Deliverable parent) =>
            step
                .Deliverables.Shares()
                .Any(s => s.Key != parent.Symbol && Numbers.Agree(s.Value, (memo.Ratio * parent.Quantity) ?? 0));
    }

    private void PriceIsThatOfAFraction()
    {
        var fractions = memo.PriorDeliverables.Where(item => item.Kind == DeliverableKind.CashInLieu).ToList();
        if (fractions.Count == 0 || draft.Prose.CashInLieuPrice is not { } price)
        {
            return;
        }

        var named = Mentioned(memo.PriorDeliverables.Securities(), PassagesAt(price.At));
        if (named.Count > 0 && Mentioned(fractions, PassagesAt(price.At)).Count == 0 && !named.Exists(HasFraction))
        {
            var message = $"The price is that of {named[0].Symbol}, but the fraction is of {fractions[0].Symbol}.";
            draft.Doubt(FieldPath.Memo.Adjustments[0].Deliverables, DoubtKind.OldDeliverable, message, price.At);
        }

        bool HasFraction(Deliverable security) => fractions.Exists(f => Ticker.Comparer.Equals(f.Symbol, security.Symbol));
    }

    /// <summary>The sentence with the ratio or amount tells best whose event it is. Failing that, any sentence on the event does.</summary>
    private List<Deliverable> ActedOnAmong(List<Deliverable> securities)
    {
        var onEvent = passages.FindAll(read => read.Passage.Place == MemoSection.Story && !IsHistory(read.Passage));
        List<Deliverable>[] bestFirst =
        [
            NamedAsUnderlying(securities),
            Mentioned(securities, WithFigures()),
            Mentioned(securities, onEvent),
        ];
        return Array.Find(bestFirst, named => named.Count > 0) ?? [];
    }

    /// <summary>As in "each ABC share will be converted into", where the same sentence may name the acquirer too.</summary>
    private List<Deliverable> NamedAsUnderlying(List<Deliverable> securities)
    {
        var tickers = WithFigures()
            .SelectMany(read => read.Statements)
            .SelectMany(said => said.SymbolsIn(Slot.Underlying))
            .ToList();
        return securities.FindAll(security => tickers.Contains(security.Symbol!, Ticker.Comparer));
    }

    private List<Deliverable> Mentioned(List<Deliverable> securities, List<ReadPassage> within)
    {
        var mentions = within
            .SelectMany(read => SecurityMention.FindAll(read.Passage.Tokens))
            .Select(words => SecurityMention.Of(words, draft.Text))
            .ToList();
        return securities.FindAll(security => mentions.Exists(mention => Names(mention, security)));
    }

    private List<ReadPassage> WithFigures()
    {
        var path = memo.Ratio is null ? FieldPath.Memo.CashPerShare : FieldPath.Memo.Ratio;
        return (memo.Ratio ?? memo.CashPerShare) is not null && draft.OriginOf(path) is { } origin ? PassagesAt(origin.At) : [];
    }

    private List<ReadPassage> PassagesAt(TextSpan at) => passages.FindAll(read => read.Passage.At.Overlaps(at));

    private bool IsHistory(Passage passage) =>
        passage.Words.Exists(word => word.Key == "adjusted") || draft.Prose.Prior.Exists(old => old.At.Overlaps(passage.At));

    private static bool Names(SecurityMention mention, Deliverable security) =>
        mention.Ticker is null
            ? security.Name is not null && CompanyNames.MayBeSame(mention.Name, security.Name)
            : Ticker.Comparer.Equals(mention.Ticker, security.Symbol);
}
