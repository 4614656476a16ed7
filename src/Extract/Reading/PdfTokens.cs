using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>Looks into a PDF's dictionaries, where any value may be a reference to an object elsewhere.</summary>
internal static class PdfTokens
{
    public static IToken? Resolve(this IPdfTokenScanner scanner, IToken token) =>
        token is IndirectReferenceToken reference ? scanner.Get(reference.Data)?.Data : token;

    public static T? Entry<T>(this IPdfTokenScanner scanner, DictionaryToken? parent, string key)
        where T : class => parent is not null && parent.Data.TryGetValue(key, out var token) ? scanner.Resolve(token) as T : null;

    public static string? TextOf(this IPdfTokenScanner scanner, DictionaryToken? parent, string key) =>
        scanner.Entry<IDataToken<string>>(parent, key)?.Data;

    public static double[] NumbersOf(this IPdfTokenScanner scanner, DictionaryToken parent, string key) =>
        [
            .. scanner.Entry<ArrayToken>(parent, key)?.Data.Select(scanner.Resolve).OfType<NumericToken>().Select(n => n.Data)
                ?? [],
        ];
}
