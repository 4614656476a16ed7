using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Statements;

/// <summary>Statements that a term does or does not change, in which direction, and by how much.</summary>
internal static class ChangeStatements
{
    private const decimal StandardLot = 100;

    /// <summary>Any strike would do to show what happens to strikes, where the statement names none.</summary>
    private const decimal SampleStrike = 1_000_000;

    private static readonly Slot[] Measured = [Slot.Strikes, Slot.Divisor, Slot.Contracts, Slot.Multiplier, Slot.Shares];
    private static readonly Slot[] All = [.. Measured, Slot.Symbol, Slot.Ticker, Slot.Deliverable, Slot.Expiration, Slot.Cusip];

    /// <summary>Null for another kind of statement.</summary>
    public static IEnumerable<Comparison>? Compare(StatementScope scope) =>
        scope.Statement.Kind switch
        {
            StatementKind.Changes => TermsIn(scope.Statement).Select(term => Changes(term, scope)),
            StatementKind.Rises or StatementKind.Falls or StatementKind.Is => Measured
                .Where(scope.Statement.Has)
                .Select(term => Measures(term, scope)),
            StatementKind.Extends => [Extends(scope)],
            StatementKind.Becomes => Becomes(scope),
            _ => null,
        };

    private static IEnumerable<Slot> TermsIn(Statement statement) =>
        All.Where(statement.Has)
            .Union(
                statement.Has(Slot.Others)
                    ? [Slot.Strikes, Slot.Contracts, Slot.Multiplier, Slot.Deliverable, Slot.Expiration]
                    : []
            );

    private static Comparison Changes(Slot term, StatementScope scope)
    {
        var memo = scope.Memo;
        var changes = term switch
        {
            Slot.Symbol => SymbolsOf(scope).Any(s => s.Old != s.New),
            Slot.Ticker => scope.Components.Any(d => d.Symbol is not null) && !scope.Components.Any(d => IsOldTicker(d, memo)),
            Slot.Strikes => scope.Adjustments.Any(a => a.AltersStrikes),
            Slot.Divisor => scope.Adjustments.Any(a => a.StrikeDivisor > 1),
            Slot.Contracts => scope.Adjustments.Any(a => a.ContractMultiplier > 1),
            Slot.Multiplier => scope.Adjustments.Any(TermBehaviour.ChangesMultiplier),
            Slot.Expiration => memo.DeliversOnlyCash(),
            Slot.Cusip => memo.Involves(MemoEvent.ReverseSplit)
                || memo.Event == MemoEvent.Merger
                || memo.Subject?.Contains("cusip", StringComparison.OrdinalIgnoreCase) == true
                || (memo.Involves(MemoEvent.SymbolChange) && !scope.Statement.IsNegated),
            _ => memo.Event != MemoEvent.SymbolChange && !scope.Adjustments.All(a => KeepsDeliverable(a, memo)),
        };
        var says = term == Slot.Strikes ? "strikes [do not ]change" : $"{NounOf(term)} will[ not] change";
        return new Comparison(changes, says, Actual(term, scope));
    }

    private static bool IsOldTicker(Deliverable item, Memo memo) =>
        item.Symbol is { } ticker && memo.Adjustments.Any(a => a.Symbols.Any(s => OptionRoot.IsOn(s.Old, ticker)));

    private static bool KeepsDeliverable(Adjustment step, Memo memo) =>
        step.Deliverables.Count == 0
        || (
            memo.PriorDeliverables.Count > 0
                ? step.Deliverables.Describe() == memo.PriorDeliverables.Describe()
                : step.Deliverables is [{ Quantity: StandardLot } only] && IsOldTicker(only, memo)
        );

    /// <summary>A denial holds only if it is so whatever its figures: "not divided by 3" is false where strikes are halved.</summary>
    private static Comparison Measures(Slot term, StatementScope scope)
    {
        var statement = scope.Statement;
        var usesFigures = !statement.IsNegated || statement.Kind == StatementKind.Is;
        var step = scope.Steps.Find(s => Fits(term, s.Adjustment, statement, usesFigures));
        var verb = (statement.Kind, statement.Has(Slot.Factor)) switch
        {
            (StatementKind.Rises, var isFactor) => isFactor ? " multiplied" : " raised",
            (StatementKind.Falls, var isFactor) => isFactor ? " divided" : " reduced",
            _ => "",
        };
        var figures = Figure(" by", Slot.Factor) + Figure(" by", Slot.By) + Figure(" from", Slot.From);
        var end = Figure(verb.Length + figures.Length > 0 ? " to" : "", Slot.To);
        var says = $"{NounOf(term)} will[ not] be{verb}{figures}{end}";
        return new Comparison(step is not null, says, Actual(term, scope), figures + end == "" ? null : FieldOf(term, step));

        string Figure(string preposition, Slot slot) => statement.FigureIn(slot) is { } n ? $"{preposition} {n.Plain()}" : "";
    }

    private static bool Fits(Slot term, Adjustment step, Statement statement, bool usesFigures)
    {
        var from = statement.FigureIn(Slot.From);
        var (before, after) = BeforeAndAfter(term, step, from);
        var isDirectionRight = statement.Kind switch
        {
            StatementKind.Rises => after > before,
            StatementKind.Falls => after < before,
            _ => true,
        };
        if (!isDirectionRight || !usesFigures)
        {
            return isDirectionRight && !(statement.Has(Slot.Factor) && step.StrikeReduction > 0);
        }

        var (high, low) = (Math.Max(before, after), Math.Min(before, after));
        var difference = term == Slot.Strikes ? step.StrikeReduction : high - low;
        var isFactorRight = statement.FigureIn(Slot.Factor) is { } factor
            ? low > 0 && Math.Abs((high / low) - factor) < 0.001m
            : !(statement.Has(Slot.Factor) && step.StrikeReduction > 0);
        var oldContracts = statement.FigureIn(Slot.Per) ?? 1;
        var newContracts = oldContracts * (step.ContractMultiplier ?? 1);
        return isFactorRight
            && (statement.FigureIn(Slot.Total) ?? newContracts) == newContracts
            && (from ?? before) == before
            && (statement.FigureIn(Slot.To) ?? after) == after
            && (statement.FigureIn(Slot.By) ?? difference) == difference;
    }

    private static (decimal Before, decimal After) BeforeAndAfter(Slot term, Adjustment step, decimal? from) =>
        term switch
        {
            Slot.Strikes => (from ?? SampleStrike, step.ComputeStrike(from ?? SampleStrike)),
            Slot.Divisor => (1, step.StrikeDivisor ?? 1),
            Slot.Contracts => (from ?? 1, (from ?? 1) * (step.ContractMultiplier ?? 1)),
            Slot.Multiplier => (step.ImpliedOldMultiplier() ?? StandardLot, step.Multiplier ?? StandardLot),
            _ => (StandardLot, step.Deliverables.FirstOrDefault(d => d.Kind == DeliverableKind.Security)?.Quantity ?? 0),
        };

    /// <summary>"A premium of 1.50 yields $150".</summary>
    private static Comparison Extends(StatementScope scope)
    {
        var (from, to) = (scope.Statement.FigureIn(Slot.From) ?? 1, scope.Statement.FigureIn(Slot.To));
        var agrees = scope.Adjustments.Any(a => from * (a.Multiplier ?? StandardLot) == to);
        return new Comparison(agrees, $"{from.Plain()} does[ not] come to {to?.Dollars()}", Actual(Slot.Multiplier, scope));
    }

    /// <summary>"ABC and 2ABC become XYZ and 2XYZ", of roots or of a ticker. The old ones may be left unsaid.</summary>
    private static IEnumerable<Comparison> Becomes(StatementScope scope)
    {
        var (statement, memo) = (scope.Statement, scope.Memo);
        var (old, now) = (statement.SymbolsIn(Slot.From), statement.SymbolsIn(Slot.To));
        var changes = memo.Adjustments.SelectMany(a => a.Symbols).ToList();
        var delivered = statement.Slots[Slot.To].SelectMany(mention => mention.Delivered).ToList();
        foreach (var (i, symbol) in now.Index())
        {
            var was = old.ElementAtOrDefault(i);
            var isRoot =
                !statement.Has(Slot.Ticker)
                && changes.Exists(s => s.New == symbol && s.Old != symbol && (was is null || Leads(was, s.Old)));
            var isTicker =
                statement.Has(Slot.Ticker)
                && symbol != was
                && !(scope.Components.Any(d => IsOldTicker(d, memo)) && memo.Event != MemoEvent.SymbolChange)
                && (delivered.Contains(symbol) || (changes.Exists(s => s.New == symbol) && memo.Event == MemoEvent.SymbolChange))
                && statement.Slots[Slot.From].All(mention => mention.MayBeUnderlying)
                && (was is not null || !statement.Slots[Slot.To].Any(mention => mention.MayBeUnderlying));
            var agrees = (isRoot || isTicker) && (old.Count == 0 || old.Count == now.Count);
            yield return new Comparison(agrees, $"{was ?? "the symbol"} will[ not] become {symbol}", Actual(Slot.Symbol, scope));
        }

        // A root may go through another on its way.
        bool Leads(string root, string last) => root == last || changes.Exists(s => s.Old == root && s.New == last);
    }

    private static List<SymbolChange> SymbolsOf(StatementScope scope)
    {
        var (all, roots) = (scope.Adjustments.SelectMany(a => a.Symbols).ToList(), scope.Statement.SymbolsIn(Slot.Root));
        return all.FindAll(s => roots.Contains(s.Old) || roots.Contains(s.New!)) is [_, ..] named ? named : all;
    }

    private static FieldPath? FieldOf(Slot term, AdjustmentScope? step) =>
        term switch
        {
            Slot.Strikes when step?.Adjustment.StrikeReduction > 0 => step.Path.StrikeReduction,
            Slot.Strikes or Slot.Divisor => step?.Path.StrikeDivisor,
            Slot.Contracts => step?.Path.ContractMultiplier,
            Slot.Multiplier => step?.Path.Multiplier,
            _ => null,
        };

    private static string NounOf(Slot term) =>
        term switch
        {
            Slot.Strikes => "strikes",
            Slot.Divisor => "the strike divisor",
            Slot.Contracts or Slot.Shares => $"the number of {term.Name()}",
            Slot.Cusip => "the CUSIP",
            _ => $"the {term.Name()}",
        };

    private static string Actual(Slot term, StatementScope scope)
    {
        var steps = scope.Adjustments;
        return term switch
        {
            Slot.Strikes when steps.Max(a => a.StrikeReduction) is { } amount => $"they are reduced by {amount.Plain()}",
            Slot.Strikes when steps.Max(a => a.StrikeDivisor) is > 1 and var divisor => $"they are divided by {divisor.Plain()}",
            Slot.Strikes => "they do not change",
            Slot.Divisor => $"it is {(steps.Max(a => a.StrikeDivisor) ?? 1).Plain()}",
            Slot.Contracts => $"each contract becomes {(steps.Max(a => a.ContractMultiplier) ?? 1).Plain()}",
            Slot.Multiplier => $"the multiplier is {(steps[0].Multiplier ?? StandardLot).Plain()}",
            Slot.Symbol => string.Join(" and ", SymbolsOf(scope).Take(3).Select(Describe)),
            Slot.Expiration => Term.Expiration.BehaviourIn(scope.Memo),
            Slot.Cusip => $"the memo is on {EventPhrases.An(scope.Memo.Event)}",
            _ => scope.WhatIsDelivered,
        };

        static string Describe(SymbolChange s) =>
            s.Old == s.New ? $"{s.Old} stays" : $"{s.Old} becomes {s.New ?? "another root"}";
    }
}
