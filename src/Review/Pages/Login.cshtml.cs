using MemoPipeline.Review.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

namespace MemoPipeline.Review.Pages;

[AllowAnonymous]
internal sealed class LoginModel(Credentials credentials) : PageModel
{
    public bool Refused { get; private set; }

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
        return RedirectToPage();
    }
}
