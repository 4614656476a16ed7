using System.Security.Claims;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace MemoPipeline.Review.Access;

/// <summary>Sign-in by OpenID Connect. The provider says who someone is, and its groups give the role.</summary>
internal static class ProviderSignIn
{
    public const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    /// <summary>Marks a sign-in that has no local account behind it.</summary>
    public const string SubjectClaim = "provider subject";

    private const int LongestName = 64;
    private static readonly string[] NameClaims = ["preferred_username", "email", "name", "sub"];

    public static void AddProvider(this AuthenticationBuilder authentication, SignInSettings settings, Database database) =>
        authentication.AddOpenIdConnect(options =>
        {
            (options.Authority, options.ClientId, options.ClientSecret) = (
                settings.Authority,
                settings.ClientId,
                settings.ClientSecret
            );
            options.RequireHttpsMetadata = !new Uri(settings.Authority!).IsLoopback;
            options.ResponseType = OpenIdConnectResponseType.Code;

            // The answer comes back as a plain link, so that no cookie needs to cross sites.
            options.ResponseMode = OpenIdConnectResponseMode.Query;
            foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
            {
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            }

            (options.MapInboundClaims, options.GetClaimsFromUserInfoEndpoint) = (false, true);
            options.ClaimActions.MapJsonKey("groups", "groups");
            options.ClaimActions.MapUniqueJsonKey("preferred_username", "preferred_username");
            options.Events.OnRedirectToIdentityProvider = AskForGroups;
            options.Events.OnTicketReceived = ticket => Admit(ticket, settings, database);
            options.Events.OnRedirectToIdentityProviderForSignOut = LeaveProvider;
            options.Events.OnRemoteFailure = failure =>
            {
                failure.HandleResponse();
                return ErrorResponses.Answer(
                    failure.HttpContext,
                    StatusCodes.Status403Forbidden,
                    $"The sign-in failed: {failure.Failure?.Message}"
                );
            };
        });

    /// <summary>Some providers give groups only if asked, and others refuse a scope that they do not know.</summary>
    private static async Task AskForGroups(RedirectContext redirect)
    {
        var provider = await redirect.Options.ConfigurationManager!.GetConfigurationAsync(redirect.HttpContext.RequestAborted);
        redirect.ProtocolMessage.Scope = string.Join(
            ' ',
            provider.ScopesSupported.Intersect(["email", "groups"]).Union(["openid", "profile"])
        );
    }

    private static Task Admit(TicketReceivedContext ticket, SignInSettings settings, Database database)
    {
        var given = ticket.Principal!;
        var roles = given
            .FindAll("groups")
            .Where(group => settings.Roles.ContainsKey(group.Value))
            .Select(group => settings.Roles[group.Value]);
        if (roles.Select(role => new Account { Role = role }).MaxBy(account => account.Roles.Length) is not { } account)
        {
            ticket.HandleResponse();
            const string Refusal = "None of your groups has a role here. Ask an admin to add one to site.signIn.roles.";
            return ErrorResponses.Answer(ticket.HttpContext, StatusCodes.Status403Forbidden, Refusal);
        }

        var subject = $"{settings.Authority!.TrimEnd('/')} {given.FindFirstValue("sub")}";
        var name = database.Write(session => new Accounts(session).NameFromProvider(subject, NameOf(given)));
        ticket.Principal = Credentials.PrincipalOf(account with { Name = name }, AccessControl.Scheme);
        ticket.Principal.Identities.First().AddClaim(new Claim(SubjectClaim, subject));

        // Activity does not prolong it, so a change of groups takes effect within one sign-in's life.
        ticket.Properties!.AllowRefresh = false;
        return Task.CompletedTask;
    }

    private static string NameOf(ClaimsPrincipal given) =>
        NameClaims
            .Select(claim => Credentials.Normalise(given.FindFirstValue(claim) ?? ""))
            .Select(name => string.Concat(name.Take(LongestName).Select(c => Credentials.IsNameCharacter(c) ? c : '-')))
            .FirstOrDefault(name => name is not ("" or Actors.Local or Actors.Pipeline), "user");

    private static Task LeaveProvider(RedirectContext redirect)
    {
        redirect.ProtocolMessage.ClientId = redirect.Options.ClientId;
        if (string.IsNullOrEmpty(redirect.ProtocolMessage.IssuerAddress))
        {
            redirect.Response.Redirect("/login");
            redirect.HandleResponse();
        }

        return Task.CompletedTask;
    }
}
