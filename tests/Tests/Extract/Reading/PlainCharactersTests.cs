namespace MemoPipeline.Tests.Extract.Reading;

public class PlainCharactersTests
{
    [Theory]
    [InlineData("12 Birch's", "12½ Birch's", "\"½\" U+00BD")]
    [InlineData("Divisor: 1", "Divisor: 1¼", "U+00BC")]
    [InlineData("Multiplier: 100", "Multiplier: 100²", "U+00B2")]
    [InlineData("12 Birch's", "1\u03362\u0336 Birch's", "U+0336")]
    [InlineData("12 Birch's", "\u202e12\u202c Birch's", "U+202E")]
    [InlineData("12 Birch's", "1\b2 Birch's", "U+0008")]
    [InlineData("12 Birch's", "12 Birch's \U0001f6ab", "U+1F6AB")]
    [InlineData("12 Birch's", "12\ufffd Birch's", "U+FFFD")]
    [InlineData("12 Birch's", "~~12 Birch's~~", "\"~~\"")]
    [InlineData("12 Birch's", "1<sup>2</sup> Birch's", "\"<sup>\"")]
    public void A_character_or_mark_that_is_not_understood_is_named(string old, string now, string name) =>
        SavedMemo.IsDoubtedFor(name, Encoding.UTF8.GetBytes(SampleMemos.SpinOff.Swap(old, now)));

    [Theory]
    [InlineData("Nestlé Tools®")]
    [InlineData("Nestle\u0301 Tools")]
    public void Accents_and_common_signs_are_understood(string name) =>
        Assert.DoesNotContain(SampleMemos.Read(SampleMemos.SpinOff.Swap("Birch's Tools", name)).Checks, c =>
            c.Code == DoubtKind.UnreadInk
        );
}
