using System.Xml.Linq;

namespace MemoPipeline.Extract.Reading;

/// <summary>The properties of a Word file's text that are understood. Text that has any other is in doubt.</summary>
internal static class DocxProperties
{
    /// <summary>In order: of runs, of paragraphs, of tables and of sections.</summary>
    private static readonly NameSet Harmless = new(
        """
        b bCs i iCs u caps smallCaps kern lang noProof szCs bdr cs shadow outline emboss imprint snapToGrid w14:ligatures
        w14:cntxtAlts w14:numForm w14:numSpacing

        jc keepNext keepLines pageBreakBefore widowControl numPr framePr suppressLineNumbers suppressAutoHyphens pBdr tabs
        kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN adjustRightInd contextualSpacing mirrorIndents
        suppressOverlap textAlignment outlineLvl divId cnfStyle

        tblW tblBorders tblLayout tblCellMar tblCellSpacing tblLook tblCaption tblDescription tblOverlap tblStyleRowBandSize
        tblStyleColBandSize tblHeader cantSplit gridBefore gridAfter wBefore wAfter tcW gridSpan tcBorders tcMar noWrap vAlign
        hideMark

        headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders pgNumType cols formProt
        noEndnote titlePg docGrid rtlGutter printerSettings
        """
    );

    public static TextLook Apply(TextLook look, XElement property) =>
        property.Tag() switch
        {
            "strike" or "dstrike" => look.With(property.IsOn() ? TextLook.Struck : null),
            "vanish" or "specVanish" or "webHidden" or "hidden" => look.With(property.IsOn() ? TextLook.Hidden : null),
            "rtl" or "bidi" or "bidiVisual" => look.With(property.IsOn() ? TextLook.RightToLeft : null),
            "ins" or "del" or "moveFrom" or "moveTo" or "cellIns" or "cellDel" or "rPrChange" or "pPrChange" => look.With(
                TextLook.Tracked
            ),
            "vertAlign" => look with { IsRaised = property.Setting() != "baseline" },
            "position" => look with { IsRaised = look.IsRaised || property.Points(partsOfAPoint: 2) is not (>= -1.5 and <= 1.5) },
            "sz" => look.AtSize(property.Points(partsOfAPoint: 2) ?? 0),
            "rFonts" => look with { IsInSymbolFont = look.IsInSymbolFont || HasSymbolFont(property) },
            "color" => look.InInk(ColourOf(property, "val", "themeColor", Colour.Black)),
            "highlight" => property.Setting() == "none" ? look : look.OnPaper(HighlightOf(property.Setting() ?? "")),
            "shd" => look.OnPaper(ShadingOf(property)),
            "vMerge" or "hMerge" => look.With(property.Setting() == "restart" ? null : TextLook.Hidden),
            "tblpPr" => look.With(ShownText.Frame),
            "effect" or "em" when property.Setting() == "none" => look,
            _ when KeepsItsPlace(property) is { } keeps => look.With(keeps ? null : TextLook.Displaced),
            var tag => look.With(Harmless.Has(tag) ? null : $"text with the property <{tag}>"),
        };

    /// <summary>For a property that spaces or moves text, whether it stays within the ordinary. Null for any other.</summary>
    private static bool? KeepsItsPlace(XElement property) =>
        property.Tag() switch
        {
            "spacing" => property.Points() is not < -1
                && (property.Setting("lineRule") == "atLeast" || property.Points("line") is not (> 0 and < 7 or < 0 and > -7)),
            "w" => CssValues.Number((property.Setting() ?? "100").TrimEnd('%')) >= 50,
            "ind" => property.Attributes().All(side => property.Points(side.Name.LocalName) is not (< -144 or > 500))
                && (property.Points("left") ?? property.Points("start")) - (property.Points("hanging") ?? 0) is not < -72,
            "tblInd" => property.Points("w") is not (< -72 or > 500),
            "trHeight" => property.Setting("hRule") != "exact" || property.Points() >= 9,
            "textDirection" => property.Setting() is "lrTb" or "tb",
            _ => null,
        };

    private static bool HasSymbolFont(XElement fonts) =>
        TextLook.IsSymbolFont($"{fonts.Setting("ascii")} {fonts.Setting("hAnsi")}");

    // Word's "green" is the bright one.
    private static Colour? HighlightOf(string name) => Colour.OfName(name == "green" ? "lime" : name);

    private static Colour? ShadingOf(XElement shading) =>
        shading.Setting() switch
        {
            "nil" => Colour.White,
            "solid" => ColourOf(shading, "color", "themeColor", Colour.Black),
            null or "clear" or "pct5" or "pct10" or "pct12" or "pct15" or "pct20" or "pct25" => ColourOf(
                shading,
                "fill",
                "themeFill",
                Colour.White
            ),
            _ => null,
        };

    /// <summary>
    /// A theme's colour wins over the one that is written beside it. Only its plain white and black are known here.
    /// </summary>
    private static Colour? ColourOf(XElement property, string own, string theme, Colour automatic)
    {
        var isAltered = property
            .Attributes()
            .Any(a =>
                a.Name.LocalName.EndsWith("Tint", StringComparison.Ordinal)
                || a.Name.LocalName.EndsWith("Shade", StringComparison.Ordinal)
            );
        return (property.Setting(theme), property.Setting(own)) switch
        {
            ("background1" or "light1", _) when !isAltered => Colour.White,
            ("text1" or "dark1", _) when !isAltered => Colour.Black,
            (_, null or "auto") => automatic,
            (_, var hex) => Colour.OfHex(hex),
        };
    }
}
