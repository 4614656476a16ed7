using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Tests.Store.Recording;

public class AuditLogTests
{
    [Theory]
    [InlineData("update audit_rows set actor = 'second' where id = 2", "Row 2 of the audit log")]
    [InlineData("delete from audit_rows where id = 2", "between 1 and 3")]
    [InlineData("delete from audit_rows where id = 1", "between 0 and 2")]
    [InlineData("delete from audit_rows where id = 3", "ends with row 2")]
    public void A_changed_or_removed_row_is_found_also_after_a_backup_and_a_copy(string tampering, string problem)
    {
        using var s = new Scratch();
        var id = s.IngestText(SampleMemos.SpinOff);
        s.Decide(id, Verdict.Reject);
        s.Decide(id, Verdict.Approve);
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
        Assert.ThrowsAny<System.Data.Common.DbException>(() => s.Db.Write(session => session.Execute(tampering)));
        s.Db.Write(session =>
            session.Execute($"drop trigger audit_rows_no_update; drop trigger audit_rows_no_delete; {tampering}")
        );

        using var restored = new Scratch();
        Backup.Write(s.Db, Path.Combine(restored.Settings.Data, Database.FileName));
        Assert.Contains(problem, Assert.Single(DatabaseVerifier.Problems(restored.Db)));
        using var copied = new Scratch(postgres: Environment.GetEnvironmentVariable("TEST_POSTGRES") is { Length: > 0 });
        DatabaseCopier.Copy(s.Db, copied.Db);
        Assert.Contains(problem, Assert.Single(DatabaseVerifier.Problems(copied.Db)));
    }
}
