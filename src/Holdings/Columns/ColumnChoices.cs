using System.Security.Cryptography;
using System.Text;

namespace MemoPipeline.Holdings.Columns;

/// <summary>A role that a person gave to a column, written as <c>ROLE=HEADING</c>.</summary>
internal sealed record ColumnChoice(ColumnRole Role, string Heading)
{
    public static ColumnRole[] Roles { get; } = [.. Enum.GetValues<ColumnRole>().Except([ColumnRole.Unknown, ColumnRole.Other])];

    public static string RoleNames => string.Join(", ", Roles.Select(role => role.Spelling()));

    public static ColumnChoice Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } heading])
        {
            throw new UserErrorException($"\"{text}\" is not ROLE=HEADING, such as quantity=Shares.");
        }

        var role = Array.Find(Roles, role => role.Spelling().Equals(name, StringComparison.OrdinalIgnoreCase));
        return role == ColumnRole.Unknown
            ? throw new UserErrorException($"\"{name}\" is not a role. The roles are {RoleNames}.")
            : new ColumnChoice(role, heading);
    }

    /// <summary>Several columns can have these roles. Giving any other to a column takes it from the rest.</summary>
    public static bool IsShared(ColumnRole role) => role is ColumnRole.Ignored or ColumnRole.Description or ColumnRole.Account;

    public override string ToString() => $"{Role.Spelling()}={Heading.ReplaceLineEndings(" ")}";
}

/// <summary>The roles that people have set: for this file, and earlier for files with the same header.</summary>
/// <param name="given">Each as <c>ROLE=HEADING</c>. Of two for one column or role, the later holds.</param>
/// <param name="remembered">By <see cref="KeyOf"/>.</param>
internal sealed class ColumnChoices(IEnumerable<string> given, ILookup<string, string>? remembered = null)
{
    public List<ColumnChoice> Given { get; } = [.. given.Select(ColumnChoice.Parse)];

    /// <summary>What all files with this header have in common.</summary>
    public static string KeyOf(string[] header) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', header.Select(CompanyNames.Squeeze)).TrimEnd()))
        );

    /// <summary>Files without a header have nothing by which to know them again.</summary>
    public IEnumerable<ColumnChoice> For(string[] header) =>
        (header.Length == 0 ? [] : remembered?[KeyOf(header)] ?? []).Select(ColumnChoice.Parse).Concat(Given);
}
