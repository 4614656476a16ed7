using System.Security.Claims;
using System.Threading.RateLimiting;
using System.Xml.Linq;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection;

namespace MemoPipeline.Review.Access;

/// <summary>Who may do what. Everything needs a sign-in unless it opts out, and every change needs an analyst.</summary>
internal static class AccessControl
{
    public const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    // pdf.js decodes scanned images with WebAssembly.
    private const string Policy =
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";
    private const int SignInsPerMinute = 20;

    public static void AddAccess(
        this IServiceCollection services,
        Database database,
        ListenAddresses addresses,
        SignInSettings provider
    )
    {
        services.AddSingleton<Credentials>();
        services.AddHostFiltering(hosts => (hosts.AllowedHosts, hosts.AllowEmptyHosts) = (addresses.AllowedHosts, false));
        services.AddDataProtection().SetApplicationName("MemoPipeline");
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new StoredKeys(database));
        services.AddAntiforgery(forgery =>
            (forgery.HeaderName, forgery.Cookie.SecurePolicy) = ("X-Antiforgery", CookieSecurePolicy.SameAsRequest)
        );
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        var authentication = services
            .AddAuthentication(Scheme)
            .AddCookie(cookie =>
            {
                (cookie.LoginPath, cookie.Cookie.Name, cookie.ExpireTimeSpan) = ("/login", "memopipe", TimeSpan.FromHours(12));
                cookie.Events.OnRedirectToAccessDenied = denied =>
                    ErrorResponses.Answer(
                        denied.HttpContext,
                        StatusCodes.Status403Forbidden,
                        "Your role does not open this page. An admin can change that."
                    );
                cookie.Events.OnRedirectToLogin = ToLogin;
                cookie.Events.OnValidatePrincipal = signIn =>
                {
                    if (!IsStillValid(signIn.Principal!, database, provider))
                    {
                        signIn.RejectPrincipal();
                    }

                    return Task.CompletedTask;
                };
            });
        if (provider.Authority is not null)
        {
            authentication.AddProvider(provider, database);
        }

        services.AddRateLimiter(limiter =>
        {
            limiter.OnRejected = (rejected, _) =>
                new(
                    ErrorResponses.Answer(
                        rejected.HttpContext,
                        StatusCodes.Status429TooManyRequests,
                        "Too many sign-ins. Wait a minute."
                    )
                );
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                context.Request.Path.StartsWithSegments("/login") && HttpMethods.IsPost(context.Request.Method)
                    ? RateLimitPartition.GetFixedWindowLimiter($"from {context.Connection.RemoteIpAddress}", _ =>
                        new() { PermitLimit = SignInsPerMinute, Window = TimeSpan.FromMinutes(1) }
                    )
                    : RateLimitPartition.GetNoLimiter("")
            );
        });
    }

    public static void UseAccess(this WebApplication app, ListenAddresses addresses)
    {
        if (addresses.BehindProxy)
        {
            app.UseForwardedHeaders(
                new ForwardedHeadersOptions
                {
                    ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                }
            );
        }

        app.UseHostFiltering();
        app.Use(AddHeaders);
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.Use(Identify);
        app.UseAuthorization();
        app.Use(GuardChanges);
    }

    private static bool IsStillValid(ClaimsPrincipal user, Database database, SignInSettings provider) =>
        user.HasClaim(claim => claim.Type == ProviderSignIn.SubjectClaim)
            ? provider.Authority is not null
            : database.Read(s => new Accounts(s).Named(user.Identity?.Name ?? "")) is { } account
                && user.HasClaim(Credentials.StampClaim, account.Stamp);

    private static bool IsForPrograms(PathString path) =>
        path.StartsWithSegments("/api") || path.StartsWithSegments("/health") || path.StartsWithSegments("/openapi");

    private static Task ToLogin(RedirectContext<CookieAuthenticationOptions> redirect)
    {
        if (IsForPrograms(redirect.Request.Path) || redirect.Request.Headers.ContainsKey("X-Antiforgery"))
        {
            redirect.Response.Headers.WWWAuthenticate = "Bearer";
            return ErrorResponses.Answer(
                redirect.HttpContext,
                StatusCodes.Status401Unauthorized,
                "Sign in, or send a token from \"memopipe users token\" as a Bearer authorization."
            );
        }

        redirect.Response.Redirect(redirect.RedirectUri);
        return Task.CompletedTask;
    }

    private static Task AddHeaders(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;

        // Hangfire's dashboard has inline styles.
        var policy = context.Request.Path.StartsWithSegments("/hangfire")
            ? Policy + "; style-src 'self' 'unsafe-inline'"
            : Policy;

        // Signing out is a form that ends at the provider.
        var authority = context.RequestServices.GetRequiredService<Settings>().Site.SignIn.Authority;
        headers.ContentSecurityPolicy =
            $"{policy}; form-action 'self' {(authority is null ? "" : new Uri(authority).GetLeftPart(UriPartial.Authority))}".TrimEnd();
        (headers.XContentTypeOptions, headers["Referrer-Policy"]) = ("nosniff", "no-referrer");
        return next(context);
    }

    /// <summary>Admits tokens, and everyone on this machine for as long as no account exists.</summary>
    private static Task Identify(HttpContext context, RequestDelegate next)
    {
        var services = context.RequestServices;
        if (context.User.Identity?.IsAuthenticated == true || context.Request.Path.StartsWithSegments("/assets"))
        {
            return next(context);
        }

        var hasProvider = services.GetRequiredService<Settings>().Site.SignIn.Authority is not null;
        if (!hasProvider && !services.GetRequiredService<Database>().Read(s => new Accounts(s).Any()))
        {
            // A forwarded request comes from elsewhere, whatever its address.
            if (
                !services.GetRequiredService<ListenAddresses>().LoopbackOnly
                || context.Request.Headers.ContainsKey("X-Forwarded-For")
            )
            {
                return ErrorResponses.Answer(
                    context,
                    StatusCodes.Status403Forbidden,
                    "Access from other machines needs accounts. Add one with: memopipe users add"
                );
            }

            context.User = Credentials.PrincipalOf(new Account { Name = Actors.Local, Role = Role.Admin }, Actors.Local);
        }
        else if (
            IsForPrograms(context.Request.Path)
            && context.Request.Headers.Authorization.ToString().Split(' ') is ["Bearer" or "bearer", var token]
            && services.GetRequiredService<Credentials>().WithToken(token) is { } account
        )
        {
            context.User = Credentials.PrincipalOf(account, "token");
        }

        return next(context);
    }

    private static Task GuardChanges(HttpContext context, RequestDelegate next) =>
        HttpMethods.IsGet(context.Request.Method)
        || HttpMethods.IsHead(context.Request.Method)
        || IsForPrograms(context.Request.Path)
        || context.Request.Path.StartsWithSegments("/login")
        || context.Request.Path.StartsWithSegments("/account")
        || context.User.IsInRole(nameof(Role.Analyst))
            ? next(context)
            : ErrorResponses.Answer(context, StatusCodes.Status403Forbidden, "A viewer cannot change anything.");

    private sealed class StoredKeys(Database database) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements() =>
            database.Read(s => new Accounts(s).ProtectionKeys()).ConvertAll(XElement.Parse);

        public void StoreElement(XElement element, string friendlyName) =>
            database.Write(s => new Accounts(s).AddProtectionKey(element.ToString()));
    }
}
