using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Tests.Extract.Reading;

public class RtfReaderTests
{
    private const string Tables = """
        {\fonttbl{\f0\fswiss\fcharset0 Arial{\*\falt Helvetica};}{\f1\fcharset2 Wingdings;}{\f2\fcharset204 Arial Cyr;}}
        {\colortbl;\red0\green0\blue128;\red255\green255\blue255;\red255\green255\blue0;}
        {\stylesheet{\ql\fs22\snext0\sqformat Normal;}{\*\cs15\additive\strike Gone;}{\s2\v Secret;}{\s3\sbasedon2 Heir;}}
        {\info{\creatim\yr0\mo0\dy0}}
        """;

    [Theory]
    [InlineData("", @"{\rtlch\fcs1 \af0 \ltrch\fcs0 \b\i\ul\cf1\highlight3\insrsid77 @}")]
    [InlineData("", @"\strike\strike0 \v\plain @")]
    [InlineData("", @"\u49?{\uc2\u50\'3f\'3f}\~Birch\rquote s")]
    [InlineData("", @"12 Bir\-ch\'92s{\*\bkmkstart a}{\*\bkmkend a}")]
    [InlineData("", @"{\field{\*\fldinst{HYPERLINK ""a""}}{\fldrslt @}}")]
    [InlineData(@"{\header\pard{\*\shppict{\pict\pngblip\pichgoal900\bin3 }}}}}{\nonshppict{\pict 00}}\par}", "@")]
    [InlineData(@"{\footer\pard\qc Business Sensitive\par{\field{\*\fldinst PAGE}{\fldrslt 2}}\par}", "@")]
    [InlineData(
        @"{\*\ftnsep\chftnsep}{\*\pnseclvl1\pnucrm{\pntxta .}}{\*\latentstyles\lsdstimax376{\lsdlockedexcept Normal;}}",
        "@"
    )]
    [InlineData("", @"\fi-2790\li2790 @")]
    [InlineData("", @"\trowd\trcbpat1\cellx900\clvmrg\cellx1800\intbl @\cell\cell\row\pard ")]
    public void A_file_as_programs_save_it_skips_review(string head, string markup) => SavedMemo.SkipsReview(Rtf(head, markup));

    [Theory]
    [InlineData("", @"{\strike @}", "struck-out text: \"12 Birch's\"")]
    [InlineData("", @"{\striked1 @}", "struck-out")]
    [InlineData("", @"{\cs15 @}", "struck-out")]
    [InlineData("", @"\s3 @", "hidden text")]
    [InlineData(@"{\*\defchp\strike}", "@", "struck-out")]
    [InlineData("", @"{\deleted @}", "tracked change")]
    [InlineData("", @"{\revised @}", "tracked change")]
    [InlineData("", @"@{\v not}", "hidden text: \"not\"")]
    [InlineData("", @"{\cf2 @}", "pale")]
    [InlineData("", @"{\highlight1 @}", "dark background")]
    [InlineData("", @"@\cbpat1 ", "dark background")]
    [InlineData("", @"{\fs2 @}", "too small")]
    [InlineData("", @"{\f1 @}", "font of symbols")]
    [InlineData("", @"{\charscalex1 @}", "squeezed")]
    [InlineData("", @"1{\super 2} Birch's", "raised")]
    [InlineData("", @"1{\up6 2} Birch's", "raised")]
    [InlineData("", @"12\'bd Birch's", "\"½\"")]
    [InlineData("", @"@ {\f2\'c0}", "U+0410")]
    [InlineData("", @"@{\*\atnid A}\chatn{\*\annotation Now 20}", "a comment: \"Now 20\"")]
    [InlineData("", @"@{\footnote Now 20}", "a footnote")]
    [InlineData("", @"@{\mmath{\*\moMath 1}}", "equation")]
    [InlineData("", @"@{\object\objemb{\*\objdata 00}}", "another file")]
    [InlineData("", @"@{\pict\pngblip 00}", "a picture")]
    [InlineData("", @"@{\shp{\*\shpinst{\shptxt Void\par}}}", "text box or watermark: \"Void\"")]
    [InlineData("", @"{\field{\*\fldinst IF 1 = 2 ""12"" ""20""}{\fldrslt @}}", "a field")]
    [InlineData("", @"\posx100\absw200 @", @"\posx")]
    [InlineData("", @"@{\*\newthing Now 20}", @"\newthing")]
    [InlineData(@"{\*\listtable{\list{\listlevel{\leveltext\'04Void;}}}}", @"\ls1 @", "labels")]
    [InlineData(@"{\header{\shp{\*\shpinst{\sp{\sn gtextUNICODE}{\sv DRAFT}}}}}", "@", "watermark: \"DRAFT\"")]
    [InlineData(@"{\headerf " + SavedMemo.Cancelled + "}", "@", "cancelled")]
    [InlineData(@"{\footerl " + SavedMemo.Cancelled + "}", "@", "cancelled")]
    [InlineData(@"{\footer Strike Divisor: 1}", "@", "terms in a header or footer")]
    [InlineData("", @"\trowd\cellx900\clvmrg\cellx1800\intbl\cell @\cell\row\pard ", "hidden text")]
    [InlineData("", @"\fi-9000 @", "moved from its place")]
    public void What_could_show_hide_or_change_text_is_named(string head, string markup, string construct) =>
        SavedMemo.IsDoubtedFor(construct, Rtf(head, markup));

    [Fact]
    public void Outlooks_wrapped_html_is_judged_too()
    {
        const string Head =
            @"\fromhtml1 {\*\htmltag19 <html>}{\*\htmltag241 <style>.gone \{text-decoration:line-through\}</style>}";
        SavedMemo.SkipsReview(Rtf(Head, @"{\*\htmltag84 <b>}\htmlrtf {\b\htmlrtf0 @\htmlrtf }\htmlrtf0 {\*\htmltag92 </b>}"));
        SavedMemo.IsDoubtedFor("struck-out", Rtf(Head, @"{\*\htmltag84 <b class=gone>}@{\*\htmltag92 </b>}"));
        SavedMemo.IsDoubtedFor("reads otherwise", Rtf(Head, @"{\*\htmltag84 20}\htmlrtf 12\htmlrtf0  Birch's"));
    }

    [Fact]
    public void A_mark_before_the_file_changes_nothing_and_text_after_it_is_doubted()
    {
        SavedMemo.SkipsReview([.. Encoding.UTF8.Preamble, .. Rtf("", "@"), .. "\r\n\0"u8]);
        SavedMemo.IsDoubtedFor("text after its end", [.. Rtf("", "@"), .. "Void"u8]);
    }

    [Fact]
    public void A_footer_is_doubted_in_every_memo_of_the_file()
    {
        var second = string.Join(@"\par ", SavedMemo.Lines).Swap("70001", "70002");
        var memos = SampleMemos.Extractor.ExtractAll(
            [.. Rtf(@"{\footer Withdrawn}", "@")[..^1], .. Encoding.ASCII.GetBytes(second + "}")],
            "a.rtf"
        );
        Assert.Equal([true, true], memos.Select(memo => memo.NeedsReview));
    }

    [Fact]
    public void A_file_that_is_cut_off_anywhere_is_refused()
    {
        var file = Rtf(@"{\pict\bin2 }}}", @"\'31\u50? Birch's");
        Assert.All(Enumerable.Range(5, file.Length - 5), length =>
            Assert.Contains(
                "cut off",
                Assert.Throws<UserErrorException>(() => WordDocumentReader.ReadRtf(file[..length])).Message
            )
        );
    }

    private static byte[] Rtf(string head, string markup)
    {
        var body = string.Concat(SavedMemo.Lines.Select(line => $"\\pard\\plain {line}\\par\r\n"));
        var marked = body.Swap(SavedMemo.Marked, markup.Replace("@", SavedMemo.Marked));
        return Encoding.ASCII.GetBytes($@"{{\rtf1\ansi\ansicpg1252\deff0{Tables}{head}{marked}}}");
    }
}
