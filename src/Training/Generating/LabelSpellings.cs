using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Training.Generating;

internal enum LabelSpelling
{
    /// <summary>Only spellings that the lexicon has.</summary>
    Known,

    /// <summary>Some that the lexicon lacks, for the classifier to learn from.</summary>
    Varied,

    /// <summary>Some that neither the lexicon nor training has, for measuring.</summary>
    Unseen,
}

internal static class LabelSpellings
{
    /// <summary>For each field, the spellings of each <see cref="LabelSpelling"/>, in that order.</summary>
    public static Dictionary<LabelField, string[][]> All { get; } =
        new()
        {
            [LabelField.EffectiveDate] = Of(
                "Effective Date|Effective Date|Date",
                "Date Effective|Eff. Date|Takes Effect|Date of Adjustment|Efective Date|Start Date|Effective On|As Of",
                "Effective From|Date of Effect|Applies From|Efectve Dt"
            ),
            [LabelField.OptionSymbols] = Of(
                "Option Symbol|Option Symbols",
                "Option Root|Symbol|Root Symbol|Option Class|Trading Symbol|Opt. Symbol|Option Symbo1|Symbol Change",
                "Option Ticker|Class Root|Series Root Code|Optn Symbl"
            ),
            [LabelField.FuturesSymbols] = Of(
                "Futures Symbol|Futures Symbols",
                "Futures Root|Future Code|Fut. Symbol|Security Futures",
                "Futures Ticker|Futures Contract Code"
            ),
            [LabelField.Underlying] = Of(
                "Underlying Security",
                "Underlying|Underlying Stock|Stock Symbol|Equity Symbol",
                "Underlying Ticker|Underlier"
            ),
            [LabelField.Multiplier] = Of(
                "Multiplier|New Multiplier",
                "Premium Multiplier|Dollar Multiplier|Point Value|Multipler|Price Multiplier|New Mult.|Trade Value Factor",
                "Dollars Per Point|Premium Factor|Multiplyer|Extension Multiplier"
            ),
            [LabelField.ContractMultiplier] = Of(
                "Contract Multiplier|Contracts Multiplier|Number of Contracts",
                "Contract Count|Position Multiplier|Contracts Per Old Contract|No. of Contracts|Contract Factor|Position Ratio|Contracts",
                "Position Factor|Contract Ratio|Quantity of Contracts|Contrct Mult"
            ),
            [LabelField.StrikeDivisor] = Of(
                "Strike Divisor",
                "Divisor|Price Divisor|Strike Factor|Exercise Price Divisor|Strikes Divided By|Strike Divsor|Strike Ratio",
                "Strike Divider|Exercise Divisor|Divisor for Strikes|Strke Divisr"
            ),
            [LabelField.StrikePrices] = Of(
                "Strike Prices",
                "Strikes|Exercise Prices|Strike Treatment|Strike Pr1ces|Prices",
                "Exercise Price Treatment|Strike Levels|Strike Changes"
            ),
            [LabelField.Deliverable] = Of(
                "New Deliverable Per Contract|New Deliverable Per Contract|Deliverable Per Contract",
                "Unit of Trade|Delivery Per Contract|Each Contract Delivers|New Deliverab1e|Contract Unit|Adjusted Delivery",
                "Delivered on Exercise|Unit of Delivery|Contract Delivers|Delivrable"
            ),
            [LabelField.Allocation] = Of(
                "Settlement Allocation",
                "Allocation|Strike Allocation|Settlement Split|Alloc.",
                "Allocation Percentages|Value Apportionment"
            ),
            [LabelField.Cusips] = Of(
                "CUSIP|CUSIPs|CUSIP Number",
                "Security ID|CUSIP Code|Identifier|CUS1P|CUSIP No.|CINS",
                "CUSIP Identifier|Security Number|ID Code"
            ),
            [LabelField.ExistingExpiration] = Of(
                "Existing Expiration",
                "Current Expiration|Old Expiration",
                "Present Expirations"
            ),
            [LabelField.NewExpiration] = Of(
                "New Expiration Date",
                "Accelerated Expiration|Revised Expiration|Expires On",
                "Advanced Expiration|New Expiry"
            ),
        };

    public static string Pick(LabelField field, LabelSpelling spelling, SeededRandom dice) =>
        dice.Pick(All[field][dice.Chance(0.35) ? (int)spelling : 0]);

    private static string[][] Of(params string[] lists) => [.. lists.Select(list => list.Split('|'))];
}
