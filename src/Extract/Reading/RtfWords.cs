namespace MemoPipeline.Extract.Reading;

/// <summary>RTF's control words that cannot show, hide or change text. <see cref="RtfFormat"/> has those that can.</summary>
internal static class RtfWords
{
    /// <summary>Groups of settings and records, which are not shown.</summary>
    public static readonly NameSet UnseenGroups = new(
        """
        fonttbl colortbl expandedcolortbl stylesheet defchp defpap listtable listoverridetable info generator userprops docvar
        template revtbl rsidtbl xmlnstbl pgptbl pgdsctbl pgdscno protusertbl themedata colorschememapping latentstyles
        datastore mmathPr wgrffmtfilter fchars lchars ftnsep ftnsepc ftncn aftnsep aftnsepc aftncn pnseclvl bkmkstart bkmkend
        xmlopen xmlclose datafield nonshppict nonesttables mhtmltag htmlbase atnid atnauthor atrfstart atrfend atntime atnicn
        """
    );

    /// <summary>Whether a list's label has words or figures of its own. Word draws a hollow bullet with an "o".</summary>
    public static bool IsWordyLabel(string label) => label.Trim() != "o" && label.Any(char.IsAsciiLetterOrDigit);

    /// <summary>Characters that are written as control words.</summary>
    public static string? TextOf(string word) =>
        word switch
        {
            "par" or "line" or "page" or "sect" or "column" or "row" or "nestrow" or "cell" or "nestcell" => "\n",
            "tab" or "~" or "emspace" or "enspace" or "qmspace" => " ",
            "_" or "emdash" or "endash" => "-",
            "lquote" or "rquote" => "'",
            "ldblquote" or "rdblquote" => "\"",
            "bullet" => "\u2022",
            "chpgn" => "1",
            "-" or "zwbo" or "zwnbo" or "zwj" or "zwnj" or "ltrmark" => "",
            _ => null,
        };

    public static bool IsHarmless(string word) =>
        word == "*"
        || OfCharacters.Has(word)
        || OfParagraphs.Has(word)
        || OfTables.Has(word)
        || OfPages.Has(word)
        || OfDocument.Has(word);

    private static readonly NameSet OfCharacters = new(
        """
        b i ul ulnone ulc uld uldash* uldb ulhwave ulth* ululdbwave ulw ulwave caps scaps outl shad embo impr kerning noproof
        lang langfe langnp langfenp alang af afs ab ai acaps ascaps acf aul loch hich dbch ltrch fcs cgrid chbrdr accnone
        insrsid charrsid pararsid sectrsid tblrsid rsidroot field fldrslt flddirty fldedit fldlock fldpriv nosectexpand
        additive sbasedon snext slink sautoupd shidden ssemihidden sunhideused sqformat spriority styrsid slocked spersonal
        scompose sreply listtext pntext shppict strokewidth strokec CocoaLigature lbr chcfpat objattph chatn chftn revauth
        revauthdel revdttm revdttmdel delrsid
        """
    );

    private static readonly NameSet OfParagraphs = new(
        """
        ql qr qc qj qd sa sb saauto sbauto lisa lisb slmult keep keepn widctlpar nowidctlpar pagebb noline hyphpar intbl itap
        ltrpar aspalpha aspnum faauto fahang facenter faroman favar fafixed adjustright wrapdefault contextualspace nocwrap
        nooverflow nowwrap nosnaplinegrid outlinelevel level ilvl tx tb tqr tqc tqdec tldot tlmdot tlhyph tlul tlth tleq
        jclisttab cfpat brdr* brsp box ipgp yts cufi culi curi indmirror pardirnatural pardeftab partightenfactor
        tightenfactor
        """
    );

    /// <summary>Word names black as the colour of every row, with \trcbpat, and shows only the colours of the cells.</summary>
    private static readonly NameSet OfTables = new(
        """
        trowd irow irowband lastrow ltrrow cellx nesttableprops trgaph trql trqr trqc trhdr trkeep* trautofit trbrdr* trpad*
        trspd* trfts* trwWidth* tblind* tbllk* taprtl clbrdr* clvertal* cltxlrtb clpad* clsp* clfts* clwWidth clNoWrap
        clhidemark clmgf clvmgf clshdrawnil tsrowd tsbrdr* tscellpadd* tscellwidth* tsvertal* tscbandsh tscbandsv tsnowrap
        clmrg clvmrg clcfpat clcfpatraw tscellcfpat trcfpat trcbpat trpat
        """
    );

    private static readonly NameSet OfPages = new(
        """
        paperw paperh psz marg* gutter* landscape lndscpsxn facingp sectd sbk* sectdefaultcl sectlinegrid sectspecify*
        sectexpand sectunlocked ltrsect titlepg headery footery pgwsxn pghsxn pgn* pgbrdr* binfsxn binsxn cols colsx colno
        colsr colw linebetcol linex vertalt vertal vertalc vertalj vertalb endnhere ftn* aftn* sftn* saftn* endnotes enddoc
        aendnotes aenddoc fet
        """
    );

    /// <summary>The header of the file, and the settings by which Word imitates its earlier versions.</summary>
    private static readonly NameSet OfDocument = new(
        """
        rtf ansi mac pc pca ansicpg deff adeff deflang deflangfe adeflang stshf* themelang* deftab defformat fromtext fromhtml
        fbidis cocoa* viewkind viewscale viewzk viewbksp viewnobound vieww viewh ltrdoc widowctrl hyphauto hyphhotz hyphconsec
        hyphcaps formshade horzdoc dgmargin dgsnap dghspace dgvspace dghorigin dgvorigin dghshow dgvshow jexpand jcompress
        trackmoves trackformatting revisions revbar revprop donotembedsysfont donotembedlingdata relyonvml grfdocevents
        validatexml showplaceholdtext ignoremixedcontent saveinvalidxml showxmlerrors noxlattoyen expshrtn noultrlspc
        dntblnsbdb nospaceforul splytwnine ftnlytwnine htmautsp nolnhtadjtbl useltbaln alntblind lytcalctblwd lyttblrtgr
        lnbrkrule nobrkwrptbl snaptogridincell allowfieldendsel wrppunct asianbrkrule newtblstyruls nogrowautofit
        usenormstyforlist noindnmbrts felnbrelev nocxsptable indrlsweleven noafcnsttbl afelev utinl hwelev spltpgpar notcvasp
        notbrkcnstfrctbl notvatxbx krnprsnet cachedcolbal nouicompat nofeaturethrottle ilfomacatclnup nojkernpunct oldas
        oldlinewrap lytprtmet lytexcttp bdbfhdr bdrrlswsix nolead nocolbal noextrasprl notabind otblrul sprs* subfontbysize
        swpbdr transmf truncatefontheight truncex wptab wpjst wpsp wraptrsp msmcap prcolbl brkfrm ksulang doctype makebackup
        linkstyles readonlyrecommended remdttm rempersonalinfo saveprevpict stylesortmethod stylelock* autofmtoverride
        enforceprot protlevel annotprot formprot readprot revprot donotshow* nocompatoptions noqfpromote usexform forceupgrade
        ApplyBrkRules fracwidth
        """
    );
}
