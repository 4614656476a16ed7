namespace MemoPipeline.Holdings.Cells;

/// <summary>A word that sets a contract apart from the standard series that it is spelled like.</summary>
internal sealed partial record ContractMark(string Words, bool SaysAdjusted)
{
    private const string Adjusted = @"NS|adj|adjusted|non[\ -]?(?:standard|std)";
    private const string Tailored = @"flex|otc|over[\ -]the[\ -]counter";

    /// <summary>European exercise and cash settlement are the standard terms of an option on an index.</summary>
    public bool IsUsualForIndex { get; private init; }

    /// <summary>A mark that begins or ends a phrase. Those that names often have count only as a whole phrase.</summary>
    public static ContractMark? In(Phrase phrase, string? root)
    {
        var text = phrase.Text;
        var marks = Mark().Matches(text);
        var isWhole = marks.Sum(mark => mark.Length + 1) == text.Length + 1;
        var found = marks.Where(mark => isWhole || (!mark.Groups["common"].Success && IsBesideName(mark)));
        return Of(found.MinBy(mark => mark.Groups["style"].Success));

        bool IsBesideName(Match mark) =>
            mark.End() == text.Length || (mark.Index == 0 ? !phrase.BeginsNameOf(root) : phrase.IsTrailing && !phrase.NamesFund);
    }

    /// <summary>The mark that a code, a flag's heading or a title such as "FLEX options" is.</summary>
    public static ContractMark? OfLabel(string label) =>
        Of(Label().Match(label).Groups["mark"] is { Success: true } mark ? Mark().Match(mark.Value) : null);

    /// <summary>A FLEX or an adjusted root already says that its contracts are not the standard ones.</summary>
    public string? DoubtOn(OptionSymbol contract) =>
        OptionRoot.IsStandard(contract.Root) && (SaysAdjusted || OptionRoot.FlexPrefix(contract.Root) is null)
            ? $"it is marked \"{Words}\", so it may not be a contract of the standard root {contract.Root}"
            : null;

    private static ContractMark? Of(Match? mark) =>
        mark is { Success: true }
            ? new ContractMark(mark.Value, mark.Groups["adjusted"].Success) { IsUsualForIndex = mark.Groups["style"].Success }
            : null;

    [GeneratedRegex(
        $$"""
            \b(?:
              (?<adjusted>{{Adjusted}})|{{Tailored}}
              |(?<common>(?<style>euro|european|cash\ settled)|asian|barrier|binary|mini|jumbo|warrants?)(?:\ style)?
            )\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Mark();

    /// <example>FLEX options written</example>
    [GeneratedRegex(
        $$"""
            ^(?:is\ )?(?<mark>{{Adjusted}}|{{Tailored}}|mini)(?:\ flag|\ ind|\ indicator)?\z
            |\b(?<mark>{{Adjusted}}|{{Tailored}}|mini)\ (?:(?:equity|index|written|purchased)\ )?
              (?:options?|contracts?|calls?|puts?)\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Label();
}
