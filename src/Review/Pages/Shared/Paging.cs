namespace MemoPipeline.Review.Pages;

/// <summary>One page of a long list.</summary>
internal sealed record Paging(int Number, long Total = 0)
{
    public const int Size = 50;

    public int Skip => (Math.Clamp(Number, 1, 1_000_000) - 1) * Size;

    public string Link(HttpRequest request, int step) =>
        QueryString.Create(request.Query.Where(q => q.Key != "p")).Add("p", (Number + step).Plain()).ToString();
}
