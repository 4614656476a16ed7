using System.Net;
using System.Reflection;
using System.Text.RegularExpressions;

namespace MemoPipeline.Tests.Architecture;

public class PatternTests
{
    private const string Declaration =
        @"(?:/// <example>(?<example>.*)</example>\s*)?\[GeneratedRegex\((?<arguments>[\s\S]*?)\)\]\s*\w+ static partial Regex (?<name>\w+)";

    /// <summary>Of the pattern and its options, without the layout.</summary>
    private const int LongestWithoutExample = 260;

    [Fact]
    public void A_long_pattern_is_in_free_spacing_form_and_matches_its_example()
    {
        var types = SourceTree.Assemblies().SelectMany(assembly => assembly.GetTypes()).ToLookup(type => type.Name);
        var patterns = SourceTree
            .Files(SourceTree.Source)
            .Where(file => Path.GetFileName(file) != "FeeRules.cs")
            .SelectMany(file => Regex.Matches(SourceTree.Read(file), Declaration), (file, m) => (File: file, m.Groups))
            .Where(p =>
                p.Groups["example"].Success
                || Regex.Replace(p.Groups["arguments"].Value, @"\s+", " ").Length > LongestWithoutExample
            )
            .ToList();

        Assert.NotEmpty(patterns);
        Assert.All(patterns, pattern =>
        {
            var (type, name) = (Path.GetFileNameWithoutExtension(pattern.File), pattern.Groups["name"].Value);
            var method = types[type].Single().GetMethod(name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);
            var (regex, example) = ((Regex)method.Invoke(null, []), WebUtility.HtmlDecode(pattern.Groups["example"].Value));
            Assert.True(regex.Options.HasFlag(RegexOptions.IgnorePatternWhitespace), $"{type}.{name} is not free-spacing.");
            Assert.True(example.Length > 0 && regex.IsMatch(example), $"{type}.{name} does not match \"{example}\".");
        });
    }
}
