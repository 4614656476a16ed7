using System.Net;
using System.Net.NetworkInformation;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Store.Access;

namespace MemoPipeline.Review.Access;

/// <summary>Where the site listens, and what follows from that for who may reach it.</summary>
internal sealed class ListenAddresses
{
    private readonly bool fourEyes;

    public ListenAddresses(Settings settings)
    {
        (Urls, BehindProxy, fourEyes) = (
            settings.Site.Urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            settings.Site.BehindProxy,
            settings.Review.FourEyes
        );
        var hosts = Urls.DefaultIfEmpty("").Select(HostOf).ToList();
        var local = hosts.TrueForAll(IsLoopback);
        LoopbackOnly = local && !BehindProxy;
        AllowedHosts =
        [
            "localhost",
            "127.0.0.1",
            "[::1]",
            .. hosts.Where(h => h is not ("*" or "+" or "0.0.0.0" or "[::]")),
            .. settings.Site.AllowedHosts,
            .. local ? [] : OwnNames(),
        ];
    }

    public string[] Urls { get; }
    public bool BehindProxy { get; }

    /// <summary>Only this machine can reach the site, so it may open without accounts.</summary>
    public bool LoopbackOnly { get; }
    public List<string> AllowedHosts { get; }

    public void RequireAccountsIfNeeded(Database database)
    {
        if ((!LoopbackOnly || fourEyes) && !database.Read(s => new Accounts(s).Any()))
        {
            throw new UserErrorException(
                $"{(LoopbackOnly ? "review.fourEyes needs to tell people apart" : "Other machines could reach the site")}, but there are no accounts. Add one first: memopipe users add NAME --role admin"
            );
        }
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static string HostOf(string url) =>
        Uri.TryCreate(
            url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal).Replace("://+", "://0.0.0.0", StringComparison.Ordinal),
            UriKind.Absolute,
            out var uri
        ) && uri is { Scheme: "http", PathAndQuery: "/" }
            ? BindingAddress.Parse(url).Host
            : throw new UserErrorException(
                $"The setting site.urls has \"{url}\", but must be like http://127.0.0.1:5080. For TLS, put a proxy in front."
            );

    private static IEnumerable<string> OwnNames() =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .SelectMany(n => n.GetIPProperties().UnicastAddresses)
            .Select(a =>
                a.Address.AddressFamily == System.Net.Sockets.AddressFamily.InterNetworkV6
                    ? $"[{new IPAddress(a.Address.GetAddressBytes())}]"
                    : a.Address.ToString()
            )
            .Append(Environment.MachineName);
}
