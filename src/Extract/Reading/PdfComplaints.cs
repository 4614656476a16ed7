using UglyToad.PdfPig.Logging;

namespace MemoPipeline.Extract.Reading;

/// <summary>PdfPig passes over the parts of a page that it cannot read, and says so only in its log.</summary>
internal sealed class PdfComplaints : ILog
{
    /// <summary>The first complaint since this was last set to null.</summary>
    public string? First { get; set; }

    public void Debug(string message) { }

    public void Debug(string message, Exception ex) { }

    public void Warn(string message) => Note(message);

    public void Error(string message) => Note(message);

    public void Error(string message, Exception ex) => Note(message);

    // It also complains of the font programs that were emptied on purpose. A font that gives no characters is judged as
    // gibberish.
    private void Note(string message) => First ??= message.Contains("font", StringComparison.OrdinalIgnoreCase) ? null : message;
}
