namespace MemoPipeline.Extract.Assembling;

/// <summary>Gives cash the currency that the memo states for it, wherever that is said.</summary>
internal static class CurrencyRules
{
    /// <summary>The mentions of currencies. One that is a ticker, or part of a name such as a fund's, is none.</summary>
    public static List<Located<string>> Mentions(MemoDraft draft)
    {
        var memo = draft.Memo;
        return [.. Currencies.In(draft.Text, new TextSpan(0, draft.Text.Length)).Where(m => !IsNamed(m.At.Of(draft.Text)))];

        bool IsNamed(string word) =>
            memo.Symbols().Contains(word)
            || (char.IsUpper(word[0]) && memo.Names().Any(name => name.Contains(word, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>
    /// A memo that names one currency has its cash in that one. Where it names US dollars too, as when an amount was
    /// converted, the cash stays as printed, and an analyst decides.
    /// </summary>
    public static Memo Apply(Memo memo, List<Located<string>> mentions)
    {
        if (mentions.Select(m => m.Value).Distinct().ToList() is not [var only and not Currencies.UsDollar])
        {
            return memo;
        }

        return memo with
        {
            Adjustments = [.. memo.Adjustments.Select(a => a with { Deliverables = [.. a.Deliverables.Select(InIt)] })],
        };

        Deliverable InIt(Deliverable item) => item.Kind == DeliverableKind.Cash ? item with { Currency = only } : item;
    }
}
