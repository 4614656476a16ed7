namespace MemoPipeline.Extract.Reading;

/// <summary>
/// One property and its value, in lower case. Nothing is dropped for being unknown, as a browser's parser would.
/// </summary>
internal sealed partial record CssDeclaration(string Property, string Value)
{
    /// <example>color: red; margin: 0 !important</example>
    public static List<CssDeclaration> ParseAll(string block)
    {
        var css = WithoutComments(block).ToLowerInvariant();
        var declarations = new List<CssDeclaration>();
        for (var start = 0; start < css.Length;)
        {
            var end = Find(css, start, ";");
            if (css[start..end].Split(':', 2, StringSplitOptions.TrimEntries) is [var property, var value])
            {
                declarations.Add(new(property, Importance().Replace(value, "")));
            }

            start = end + 1;
        }

        return declarations;
    }

    public static string WithoutComments(string css) =>
        StringOrComment().Replace(css, match => match.Value[0] is '/' or '<' or '-' ? " " : match.Value);

    /// <summary>The first of some marks that stands outside strings and brackets, or the end.</summary>
    public static int Find(string css, int start, string marks)
    {
        var (depth, quote) = (0, '\0');
        for (var i = start; i < css.Length; i += css[i] == '\\' ? 2 : 1)
        {
            var c = css[i];
            if (quote != '\0')
            {
                quote = c == quote || c == '\n' ? '\0' : quote;
            }
            else if (depth == 0 && marks.Contains(c))
            {
                return i;
            }
            else
            {
                quote = c is '"' or '\'' ? c : quote;
                depth += c is '{' or '(' or '[' ? 1 : 0;
                depth -= c is '}' or ')' or ']' && depth > 0 ? 1 : 0;
            }
        }

        return css.Length;
    }

    public override string ToString() => $"{Property}: {Value}";

    [GeneratedRegex(@"\s*!\s*important\z", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Importance();

    /// <example>/* Style Definitions */</example>
    [GeneratedRegex(
        """
            \\.                                                 # an escaped character
            |"(?:[^"\\\n]|\\.)*" | '(?:[^'\\\n]|\\.)*'          # strings, and
            |url\([^)"']*\)                                     # addresses, may hold what looks like a comment
            |/\*(?s:.*?)(?:\*/|\z)
            |<!-- | -->
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex StringOrComment();
}
