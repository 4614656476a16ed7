using MemoPipeline.Operations.Configuration;
using MemoPipeline.Review.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace MemoPipeline.Review.Pages;

[AllowAnonymous]
internal sealed class LoginModel(Credentials credentials, Settings settings) : PageModel
{
    public bool Refused { get; private set; }

    public bool HasProvider => settings.Site.SignIn.Authority is not null;

    public async Task<IActionResult> OnGetProviderAsync(string? returnUrl)
    {
        if (!HasProvider)
        {
            return NotFound();
        }

        var back = new AuthenticationProperties { RedirectUri = Url.IsLocalUrl(returnUrl) ? returnUrl : "/" };
        await AtProviderAsync(() => HttpContext.ChallengeAsync(ProviderSignIn.Scheme, back));
        return new EmptyResult();
    }

    public async Task<IActionResult> OnPostAsync(string? name, string? password, string? returnUrl)
    {
        if (credentials.SignIn(name ?? "", password ?? "") is not { } account)
        {
            Refused = true;
            return Page();
        }

        await HttpContext.SignInAsync(Credentials.PrincipalOf(account, AccessControl.Scheme));
        return LocalRedirect(Url.IsLocalUrl(returnUrl) ? returnUrl : "/");
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync();
        if (!User.HasClaim(claim => claim.Type == ProviderSignIn.SubjectClaim))
        {
            return RedirectToPage();
        }

        await AtProviderAsync(() =>
            HttpContext.SignOutAsync(ProviderSignIn.Scheme, new AuthenticationProperties { RedirectUri = "/login" })
        );
        return new EmptyResult();
    }

    private static async Task AtProviderAsync(Func<Task> redirect)
    {
        try
        {
            await redirect();
        }
        catch (Exception e) when (e is InvalidOperationException or OpenIdConnectProtocolException or HttpRequestException)
        {
            throw new UserErrorException(
                $"The sign-in provider cannot be used: {e.GetBaseException().Message} Local accounts still work.",
                e
            );
        }
    }
}
