using System.Buffers.Text;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Files;
using Microsoft.AspNetCore.Identity;

namespace MemoPipeline.Review.Access;

/// <summary>Passwords and API tokens.</summary>
internal sealed class Credentials(Database database)
{
    public const string StampClaim = "stamp";
    public const int MostFailures = 5;

    private const int ShortestPassword = 8;

    private static readonly TimeSpan Lockout = TimeSpan.FromMinutes(1);
    private static readonly PasswordHasher<string> Hasher = new();

    // An unknown name takes as long to refuse as a wrong password.
    private static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword("", Guid.NewGuid().ToString()));

    public static ClaimsPrincipal PrincipalOf(Account account, string scheme) =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.Name, account.Name),
                    new(StampClaim, account.Stamp),
                    .. account.Roles.Select(r => new Claim(ClaimTypes.Role, r.ToString())),
                ],
                scheme
            )
        );

    public static bool IsNameCharacter(char c) => char.IsLetterOrDigit(c) || c is '.' or '_' or '-' or '@';

    public static string Normalise(string name) => name.Trim().ToLowerInvariant();

    /// <summary>Adds an account, or gives an existing one a new role and password.</summary>
    public void Save(string name, Role role, string password, string actor)
    {
        name = Normalise(name);
        if (!IsName(name) || name is Actors.Local or Actors.Pipeline)
        {
            throw new UserErrorException(
                $"A name has up to 64 letters, digits and . _ - @, and is neither \"{Actors.Local}\" nor \"{Actors.Pipeline}\"."
            );
        }

        var hash =
            password.Length >= ShortestPassword
                ? Hasher.HashPassword(name, password)
                : throw new UserErrorException($"A password needs at least {ShortestPassword} characters.");
        database.Write(session => new Accounts(session).Save(name, role, hash, actor));
    }

    /// <summary>The account, or null if the name or password is wrong or the account is locked. A try is counted before it is checked, so parallel guesses gain nothing.</summary>
    public Account? SignIn(string name, string password)
    {
        var account = !IsName(Normalise(name))
            ? null
            : database.Write(session =>
            {
                if (new Accounts(session).Named(Normalise(name)) is not { } found || found.LockedUntil.IsAfter(session.Now))
                {
                    return null;
                }

                new Accounts(session).SetFailures(
                    found.Name,
                    found.Failures + 1,
                    found.Failures + 1 >= MostFailures ? session.In(Lockout) : null
                );
                return found;
            });
        if (
            Hasher.VerifyHashedPassword(name, account?.PasswordHash ?? Decoy.Value, password) == PasswordVerificationResult.Failed
            || account is null
        )
        {
            return null;
        }

        database.Write(session => new Accounts(session).SetFailures(account.Name, 0, null));
        return account;
    }

    /// <summary>A new API token. Only its hash is kept.</summary>
    public string NewToken(string name, string actor)
    {
        var token = "mp_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        database.Write(session =>
            new Accounts(session).AddToken(
                new Accounts(session).Named(Normalise(name))?.Name
                    ?? throw new UserErrorException($"There is no account {name}."),
                Hash(token),
                actor
            )
        );
        return token;
    }

    public Account? WithToken(string token) => database.Read(session => new Accounts(session).WithToken(Hash(token)));

    private static bool IsName(string name) => name.Length is > 0 and <= 64 && name.All(IsNameCharacter);

    private static string Hash(string token) => OriginalFile.Hash(Encoding.UTF8.GetBytes(token));
}
