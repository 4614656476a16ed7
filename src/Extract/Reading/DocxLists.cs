using System.Xml.Linq;

namespace MemoPipeline.Extract.Reading;

/// <summary>Works out the labels of a Word file's lists, which are shown but are not in its text.</summary>
internal sealed partial class DocxLists(XElement? numbering)
{
    private readonly Dictionary<(string List, string Level), int> counts = [];

    /// <param name="places">The paragraph's numPr elements: those of its styles, then its own.</param>
    public void AddLabel(List<XElement> places, ShownText text)
    {
        string? Last(string name) =>
            places.Select(place => place.Child(name).Setting()).LastOrDefault(value => value is not null);

        var (id, depth) = (Last("numId"), Last("ilvl") ?? "0");
        if (id is null || numbering.Children("num").FirstOrDefault(num => num.Setting("numId") == id) is not { } list)
        {
            return;
        }

        var change = list.Children("lvlOverride").FirstOrDefault(level => level.Setting("ilvl") == depth);
        var shared = numbering
            .Children("abstractNum")
            .FirstOrDefault(a => a.Setting("abstractNumId") == list.Child("abstractNumId").Setting());
        var level = change.Child("lvl") ?? shared.Children("lvl").FirstOrDefault(level => level.Setting("ilvl") == depth);
        var (format, pattern) = (level.Child("numFmt").Setting() ?? "decimal", level.Child("lvlText").Setting() ?? "");
        if (level is null || !PlainLabel().IsMatch(pattern) || level.Child("lvlPicBulletId") is not null)
        {
            text.Doubt(ShownText.ListLabel, pattern);
        }
        else if (format == "decimal" && pattern.Contains('%'))
        {
            var start = (int)((change.Child("startOverride") ?? level.Child("start")).Number() ?? 0);
            counts[(id, depth)] = counts.GetValueOrDefault((id, depth), start - 1) + 1;
            text.Add($"{counts[(id, depth)]}) ");
        }
        else if (pattern.Contains('%') && format is not ("none" or "bullet" or "lowerLetter" or "lowerRoman"))
        {
            text.Doubt(ShownText.ListLabel, format);
        }
    }

    /// <summary>A bullet, or a number with brackets or a dot, which says nothing of its own.</summary>
    [GeneratedRegex(@"\A(?:\(?%[1-9][.)]|o|[^\p{L}\p{N}.])?\z", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex PlainLabel();
}
