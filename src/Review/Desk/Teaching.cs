using System.Text.RegularExpressions;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Review.Desk;

/// <summary>Accepting a wording at the site.</summary>
internal static partial class Teaching
{
    private const int FewestWords = 3;

    public static WordingOutcome Accept(Session session, string? id, string actor, string? reason)
    {
        var stored = new StoredWordings(session);
        if (
            string.IsNullOrWhiteSpace(reason)
            && stored.ById(id ?? "") is { State: not WordingState.Accepted }
            && stored.IsSuspect(id!)
        )
        {
            throw new UserErrorException("This sentence may bear on the event or its terms. Say why it is harmless.");
        }

        return new WordingDecisions(session).Accept(id ?? "", actor, reason?.Replace('\0', ' '));
    }

    /// <summary>A page number, an address, a link's text or a stray word is no sentence to rule on for all memos. The desk still shows it.</summary>
    public static bool IsPageFurniture(WordingRecord wording) =>
        wording.State == WordingState.New
        && (Word().Count(wording.Wording) < FewestWords || Furniture().IsMatch(wording.Wording));

    [GeneratedRegex(@"(?<![{\w])[a-z]+\b")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:back to|skip to|print(?:ed)?|page \{number\}|https?|www)\b|\bpage \{number\} of \{number\}$")]
    private static partial Regex Furniture();
}
