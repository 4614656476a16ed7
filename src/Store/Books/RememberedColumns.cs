namespace MemoPipeline.Store.Books;

/// <summary>The roles that people have given to columns, kept for the next file with the same header.</summary>
internal sealed class RememberedColumns(Session session)
{
    /// <summary>Each role as <c>ROLE=HEADING</c>, by the key of its header.</summary>
    public ILookup<string, string> All() =>
        session
            .Query<(string Key, string Roles)>("select header_key, roles from column_roles")
            .SelectMany(row => row.Roles.Split('\n'), (row, role) => (row.Key, Role: role))
            .ToLookup(row => row.Key, row => row.Role);

    /// <param name="roles">None, to forget them.</param>
    public void Set(string headerKey, List<string> roles, string actor)
    {
        session.Execute("delete from column_roles where header_key = @headerKey", new { headerKey });
        if (roles.Count > 0)
        {
            session.Execute(
                "insert into column_roles (header_key, roles, set_by, set_at) values (@headerKey, @lines, @actor, @Now)",
                new
                {
                    headerKey,
                    lines = string.Join('\n', roles),
                    actor,
                    session.Now,
                }
            );
        }
    }
}
