namespace MemoPipeline.Extract.Labelling;

internal enum HeadingKind
{
    Adjustment,
    OptionsAdjustment,
    FuturesAdjustment,
    Terms,
    Background,
    Disclaimer,
}
