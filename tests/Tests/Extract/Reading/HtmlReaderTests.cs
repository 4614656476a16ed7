using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Tests.Extract.Reading;

public class HtmlReaderTests
{
    private const string WordsHead = """
        <meta name=Generator content="Microsoft Word 15 (filtered medium)"><link rel=File-List href="memo_files/filelist.xml">
        <!--[if !mso]><style>v\:* {behavior:url(#default#VML);} .shape {behavior:url(#default#VML);}</style><![endif]-->
        <style><!--
        /* Font Definitions */
        @font-face {font-family:"\@SimSun"; panose-1:2 4 5 3 5 4 6 3 2 4;}
        p.MsoNormal, li.MsoNormal {margin:0in; margin-bottom:.0001pt; font-size:11.0pt; font-family:"Calibri",sans-serif;}
        a:link, span.MsoHyperlink {mso-style-priority:99; color:#0563C1; text-decoration:underline;}
        span.EmailStyle17 {mso-style-type:personal-compose; color:windowtext;}
        span.msoDel {text-decoration:line-through; color:red;}
        @page WordSection1 {size:8.5in 11.0in; margin:1.0in 1.0in 1.0in 1.0in;}
        div.WordSection1 {page:WordSection1;}
        @list l0:level1 {mso-level-text:"%1\)"; text-indent:-.25in;}
        --></style><!--[if gte mso 9]><xml><o:shapedefaults v:ext="edit" spidmax="1026" /><w:View>Normal</w:View></xml><![endif]-->
        <!--[if gte mso 10]><style>table.MsoNormalTable {mso-style-name:"Table Normal"; font-size:10.0pt;}</style><![endif]-->
        """;

    [Theory]
    [InlineData("", "<b><i><u>@</u></i></b>")]
    [InlineData(
        WordsHead,
        "<span class=EmailStyle17 style='font-size:10.0pt;color:#1F497D;mso-fareast-language:EN-US'>@<o:p></o:p></span>"
    )]
    [InlineData("", "<span style='background:yellow;mso-highlight:yellow'><![if !supportLists]>@<![endif]></span>")]
    [InlineData(
        "",
        "<span style='color: rgb(34, 34, 34); font-variant-ligatures: normal; orphans: 2; text-indent: 0px; "
            + "text-transform: none; word-spacing: 0px; -webkit-text-stroke-width: 0px; "
            + "background-color: rgb(255, 255, 255); "
            + "text-decoration-thickness: initial; display: inline !important; float: none;'>@</span>"
    )]
    [InlineData(
        "<style>body{font:14px/1.4 Arial,sans-serif;max-width:40em;margin:0 auto} .x{display:none}</style>",
        "@<span class=x></span>"
    )]
    [InlineData("", "<font face=Arial size=2 color=navy>@</font><!-- a remark --><img src=t.gif width=1 height=1>")]
    [InlineData("<script type='application/ld+json'>{}</script>", "<a href=#a title=a>@</a>")]
    [InlineData("", "12 Bir&shy;ch's")]
    [InlineData("", "<span style='margin-left:1.9in;text-indent:-1.9in'>@</span>")]
    public void A_page_as_programs_save_it_skips_review(string head, string markup) => SavedMemo.SkipsReview(Page(head, markup));

    [Theory]
    [InlineData("", "<s>@</s>", "struck-out text: \"12 Birch's\"")]
    [InlineData("", "<ins>@</ins>", "tracked change")]
    [InlineData(WordsHead, "<span class=msoDel>@</span>", "struck-out")]
    [InlineData("<style>.GONE{text-decoration:line-through}</style>", "<b class=gone>@</b>", "struck-out")]
    [InlineData("<style>@media print{p>b:hover{display:none}}</style>", "<b>@</b>", "hidden text")]
    [InlineData("<style>b::after{content:' (cancelled)'}</style>", "<b>@</b>", "content: ' (cancelled)'")]
    [InlineData("<style>::before{content:'1'}</style>", "@", "content")]
    [InlineData("<style>b:no-such-class{opacity:0}</style>", "<b>@</b>", "pale")]
    [InlineData("<style>p{color:red; b{display:none}}</style>", "<b>@</b>", "the style")]
    [InlineData("<style>a{font-family:'/*'} b{display:none} i{font-family:'*/'}</style>", "<b>@</b>", "hidden text")]
    [InlineData("<style>@import 'more.css';</style>", "@", "style sheet that is not in the file")]
    [InlineData("<style>@font-face{font-family:x;src:url(x.woff)}</style>", "@", "@font-face")]
    [InlineData("<link rel=stylesheet href=site.css>", "@", "site.css")]
    [InlineData("<script>document.write(1)</script>", "@", "a script")]
    [InlineData("<meta http-equiv=refresh content='0;url=b.html'>", "@", "another page")]
    [InlineData("<!--[if mso]><style>b{text-decoration:line-through}</style><![endif]-->", "<b>@</b>", "struck-out")]
    [InlineData("", "<b onmouseover='go()'>@</b>", "a script")]
    [InlineData("", "@<b hidden>not</b>", "hidden text: \"not\"")]
    [InlineData("", "<b style='text-decoration:line-\\74hrough'>@</b>", "the style")]
    [InlineData("", "<b style='text-decoration:var(--d)'>@</b>", "the style")]
    [InlineData("", "<b style='color:#fefefe'>@</b>", "pale")]
    [InlineData("", "<b style='color:rgba(0,0,0,0)'>@</b>", "pale")]
    [InlineData("", "<font color=ffffff>@</font>", "pale")]
    [InlineData("", "<b style='background:black'>@</b>", "dark background")]
    [InlineData("", "<b style='background:linear-gradient(white,black,white)'>@</b>", "linear-gradient")]
    [InlineData("", "<b style='font-size:30%'>@</b>", "too small")]
    [InlineData("", "<b style='font:0/0 a'>@</b>", "too small")]
    [InlineData("", "<b style='font-family:Wingdings'>@</b>", "font of symbols")]
    [InlineData("", "<b style='margin-left:-9999px'>@</b>", "margin-left")]
    [InlineData("", "<b style='display:block;height:0;overflow:hidden'>@</b>", "cut off")]
    [InlineData("", "<b style='mso-hide:all'>@</b>", "hidden text")]
    [InlineData("", "@<i style='position:absolute;background:white;width:9em;height:1em'></i>", "position: absolute")]
    [InlineData("", "1<sup>2</sup> Birch's", "raised or lowered text: \"2\"")]
    [InlineData("", "1<b style='vertical-align:super'>2</b> Birch's", "raised")]
    [InlineData("", "<bdo dir=rtl>@</bdo>", "<bdo>")]
    [InlineData("", "@<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>", "equation")]
    [InlineData("", "@<input value=cancelled>", "<input>")]
    [InlineData("", "<details>@</details>", "<details>")]
    [InlineData("", "<abbr title='Now 20'>@</abbr>", "under the pointer")]
    [InlineData("", "@<noscript>Cancelled</noscript>", "scripts are off")]
    [InlineData("", "@<!--[if mso]><p>Cancelled</p><![endif]-->", "only Outlook")]
    [InlineData("", "@<img src=terms.png>", "a picture")]
    [InlineData("", "@<iframe src=more.html></iframe>", "<iframe>")]
    public void What_could_show_hide_or_change_text_is_named(string head, string markup, string construct) =>
        SavedMemo.IsDoubtedFor(construct, Page(head, markup));

    [Theory]
    [InlineData("<ol><li>100 A<li>12 B</ol>", "1) 100 A\n2) 12 B")]
    [InlineData("<div style='display:inline'>1</div><div style='display:inline'>0</div>", "10")]
    [InlineData("1<b style='display:block'>0</b>", "1\n0")]
    [InlineData("<div style='white-space:pre-wrap'>a\nb</div><p>c\nd", "a\nb\nc d")]
    [InlineData("1<b style='display:none'>0</b>0", "10")]
    public void The_text_is_laid_out_as_a_browser_would(string html, string lines) =>
        Assert.Equal(lines, HtmlReader.Read(html).Text.Lines);

    private static byte[] Page(string head, string markup)
    {
        var body = string.Concat(SavedMemo.Lines.Select(line => $"<p class=MsoNormal>{line}</p>\n"));
        var marked = body.Swap(SavedMemo.Marked, markup.Replace("@", SavedMemo.Marked));
        return Encoding.UTF8.GetBytes($"<html><head>{head}</head><body><img src=logo.png><div class=WordSection1>{marked}</div>");
    }

    [Theory]
    [InlineData(" <!DOCTYPE html>", true)]
    [InlineData("<!-- a -->\n<?xml version='1.0'?> <!-- b > c --><div>", true)]
    [InlineData("<!-- a --> Memo 70001", false)]
    [InlineData("Memo 70001 <p>", false)]
    public void A_page_is_known_by_its_first_tag_after_any_comments(string text, bool isPage)
    {
        Assert.Equal(isPage, HtmlReader.IsHtml(text));
        Assert.Equal(isPage, HtmlReader.IsHtml(string.Concat(Enumerable.Repeat("<!-- -->", 200)) + text));
    }
}
