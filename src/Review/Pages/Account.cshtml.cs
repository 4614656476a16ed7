using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using Microsoft.AspNetCore.Authentication;

namespace MemoPipeline.Review.Pages;

internal sealed class AccountModel(Database database, Credentials credentials) : PageModel
{
    /// <summary>The account's other sign-ins end, and this one goes on.</summary>
    public async Task<IActionResult> OnPostAsync(string? present, string? password, string? again)
    {
        if (password != again)
        {
            throw new UserErrorException("The two new passwords differ.");
        }

        var account = credentials.SignIn(User.Identity!.Name!, present ?? "")
            ?? throw new UserErrorException("The present password is wrong.");
        credentials.Save(account.Name, account.Role, password ?? "", account.Name);
        await HttpContext.SignInAsync(
            Credentials.PrincipalOf(database.Read(s => new Accounts(s).Named(account.Name))!, AccessControl.Scheme)
        );
        return new JsonResult(new { message = "Your password is changed." });
    }
}
