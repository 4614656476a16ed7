using static MemoPipeline.Tests.Holdings.Positions.PositionFileProofTests;

namespace MemoPipeline.Tests.Holdings.Positions;

/// <summary>
/// Words beside a contract. In each file, | ends a line, and *1 to *3 are calls on EF at 10 to 30 that expire on 2026-12-18.
/// In a result, ? marks an unsure row and ! an unreadable one.
/// </summary>
public class PositionFileWordingTests
{
    [Theory]
    [InlineData("Root,Expiry,Call Qty,Strike,Put Qty|EF,12/18/2026,5,40,-3", "no column says call or put")]
    public void The_note_says_what_was_not_understood(string rows, string reason) => Assert.Contains(reason, NoteOn(rows));

    [Theory]
    [InlineData("Underlying,Expiration,Call Qty,Strike,Put Qty|EF,12/18/2026,5,40,-3|EF,12/18/2026,,45,7", "!|!")]
    [InlineData("Underlying,Expiration,Call Qty,Strike,Put Qty|C,12/18/2026,5,40,5", "!")]
    [InlineData("Symbol,Expiry,Strike,Call Contracts,Put Contracts|EF,2026-12-18,40,2,", "!")]
    [InlineData("Symbol,Expiry,Strike,Right,Qty|EF,,0,,100|EF,2026-12-18,40,C,2", "2")]
    public void A_row_with_a_strike_and_no_right_is_not_passed_over(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    private static string NoteOn(string rows) =>
        PositionFileTests.Carry(Encoding.UTF8.GetBytes(rows.Replace('|', '\n')))[^1].Note;
}
