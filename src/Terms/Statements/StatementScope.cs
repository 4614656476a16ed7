using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Terms.Statements;

/// <summary>A statement, and the adjustments that it is about: those on its roots, its product and its day.</summary>
internal sealed class StatementScope(Statement statement, Memo memo)
{
    /// <summary>What the denial of a routine remark comes to.</summary>
    private static readonly Comparison Unfounded = new(
        false,
        "something usual will not happen",
        "nothing in the terms explains it"
    );

    public Statement Statement => statement;
    public Memo Memo => memo;

    /// <summary>All of them where the statement's limits fit none. <see cref="SlotStatements"/> reports that.</summary>
    public List<AdjustmentScope> Steps => field ??= FindSteps();

    public List<Adjustment> Adjustments => field ??= Steps.ConvertAll(step => step.Adjustment);
    public List<Deliverable> Components => field ??= [.. Adjustments.SelectMany(a => a.Deliverables)];

    public string WhatIsDelivered =>
        field ??=
            Components.Count > 0
                ? $"the deliverable is {Steps[0].Adjustment.Deliverables.Describe()}"
                : "no deliverable is given";

    /// <summary>Everything that the statement says, each thing held against the terms.</summary>
    public List<Comparison> Compare()
    {
        var said = ChangeStatements.Compare(this) ?? ComponentStatements.Compare(this) ?? MemoStatements.Compare(this);
        var denied = said.Select(comparison => comparison.Denied()).DefaultIfEmpty(Unfounded);
        return [.. SlotStatements.Compare(this), .. statement.IsNegated ? denied : said];
    }

    private List<AdjustmentScope> FindSteps()
    {
        var steps = memo.Adjustments.Select((a, i) => new AdjustmentScope(memo, a, i)).ToList();
        if (steps.Count == 1)
        {
            return steps;
        }

        var roots = statement.SymbolsIn(Slot.Root).Concat(statement.SymbolsIn(Slot.NewRoot)).ToList();
        var days = statement.Slots[Slot.Effective].Select(day => day.Date).ToList();
        Narrow(a => statement.Has(a.Product == Product.Future ? Slot.Futures : Slot.Options));
        Narrow(a => a.Symbols.Any(s => roots.Contains(s.Old) || roots.Contains(s.New!)));
        Narrow(a => days.Contains(a.EffectiveDate));
        return steps;

        void Narrow(Func<Adjustment, bool> fits) =>
            steps = steps.FindAll(s => fits(s.Adjustment)) is [_, ..] fitting ? fitting : steps;
    }
}
