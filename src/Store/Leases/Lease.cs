namespace MemoPipeline.Store.Leases;

/// <summary>A hold on some work that is renewed for as long as this process lives, and lapses within seconds if it dies.</summary>
internal sealed class Lease : IDisposable
{
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(8);

    /// <summary>Stands between the process that holds a lease and what tells its leases apart.</summary>
    private const char Serial = '#';

    private readonly Database database;
    private readonly Action<Session>? release;
    private readonly Timer heartbeat;

    public Lease(Database database, Action<Session> renew, Action<Session>? release = null)
    {
        (this.database, this.release) = (database, release);
        heartbeat = new Timer(_ => Try(renew), null, Duration / 4, Duration / 4);
    }

    /// <summary>Takes a named job for this process, or returns null if another has it.</summary>
    public static Lease? TryTake(Database database, string name)
    {
        var holder = $"{LeaseHolder.This}{Serial}{Guid.NewGuid()}";
        return database.Write(Hold) > 0
            ? new Lease(
                database,
                session =>
                    session.Execute(
                        "update leases set lease_until = @until where name = @name and holder = @holder",
                        new
                        {
                            name,
                            holder,
                            until = session.In(Duration),
                        }
                    ),
                session => session.Execute("delete from leases where name = @name and holder = @holder", new { name, holder })
            )
            : null;

        int Hold(Session session)
        {
            var present = session.First<string>("select holder from leases where name = @name", new { name });
            if (present is not null && LeaseHolder.IsDead(present.Split(Serial)[0]))
            {
                session.Execute("delete from leases where name = @name", new { name });
            }

            return session.Execute(
                """
                insert into leases (name, holder, lease_until) values (@name, @holder, @until)
                on conflict (name) do update set holder = excluded.holder, lease_until = excluded.lease_until where leases.lease_until < @Now
                """,
                new
                {
                    name,
                    holder,
                    until = session.In(Duration),
                    session.Now,
                }
            );
        }
    }

    /// <summary>Hands the work back at once, if the database can be reached.</summary>
    public void GiveUp(Action<Session> handBack) => Try(handBack);

    public void Dispose()
    {
        heartbeat.Dispose();
        if (release is not null)
        {
            Try(release);
        }
    }

    private void Try(Action<Session> change)
    {
        try
        {
            database.Write(change);
        }
        catch (StoreUnavailableException)
        {
            // The lease lapses by itself, and all leased work is safe to repeat.
        }
    }
}
