using System.Security.Cryptography;
using System.Text;

namespace MemoPipeline.Store.Recording;

/// <summary>One row of the audit log.</summary>
internal sealed record AuditEntry
{
    public long Id { get; init; }
    public string At { get; init; } = "";
    public string Actor { get; init; } = "";

    /// <summary>The spelling of an <see cref="AuditAction"/>. It is text here, since a row that was tampered with must still be read.</summary>
    public string Action { get; init; } = "";
    public string Subject { get; init; } = "";
    public string Detail { get; init; } = "";
    public string Hash { get; init; } = "";
    public long? MemoId { get; init; }

    /// <summary>The memo's terms as JSON, where the row is about them.</summary>
    public string? Terms { get; init; }

    /// <summary>Covers every column of the view, and the hash of the row before. docs/operator.md gives the recipe.</summary>
    public string HashAfter(string previous)
    {
        string[] fields = [previous, $"{Id}", At, Actor, Action, Subject, Detail, $"{MemoId}", Terms ?? ""];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', fields))));
    }
}
