using MemoPipeline.Cli.Shell;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;

namespace MemoPipeline.Cli.Commands;

internal static class UsersCommand
{
    private static readonly Argument<string> Name = new("NAME");

    public static Command Create()
    {
        var role = CommonOptions.Choice<Role>("--role", "[default: the account's present role, else analyst]");
        return new Command("users", "Manage accounts and API tokens")
        {
            new Command("add", "Add an account, or reset one; the password is asked for, or read from standard input")
            {
                Name,
                role,
            }.Does(parsed =>
            {
                var database = new CommandContext(parsed).Settings.OpenDatabase();
                var given = parsed.GetValue(role)
                    ?? database.Read(s => new Accounts(s).Named(NameIn(parsed)))?.Role
                    ?? Role.Analyst;
                new Credentials(database).Save(NameIn(parsed), given, Password(), Actors.CommandLine);
                return Print($"{NameIn(parsed)} can sign in as {given.Name()}.");
            }),
            new Command("list", "List the accounts").Does(parsed =>
                Print([.. Open(parsed).Read(s => new Accounts(s).All()).Select(a => $"{a.Name}\t{a.Role.Name()}")])
            ),
            new Command("remove", "Remove an account and its tokens") { Name }.Does(parsed =>
                Open(parsed).Write(s => new Accounts(s).Remove(NameIn(parsed), Actors.CommandLine))
                    ? Print($"Removed {NameIn(parsed)}.")
                    : ExitCode.With([$"There is no account {NameIn(parsed)}."])
            ),
            new Command("token", "Print a new API token for an account") { Name }.Does(parsed =>
                Print(new Credentials(Open(parsed)).NewToken(NameIn(parsed), Actors.CommandLine))
            ),
            new Command("revoke", "Revoke an account's API tokens") { Name }.Does(parsed =>
                Print(
                    $"Revoked {Open(parsed).Write(s => new Accounts(s).RevokeTokens(NameIn(parsed), Actors.CommandLine))} tokens."
                )
            ),
        };
    }

    private static string NameIn(ParseResult parsed) => Credentials.Normalise(parsed.GetRequiredValue(Name));

    private static Database Open(ParseResult parsed) => new CommandContext(parsed).OpenExisting();

    private static string Password()
    {
        if (Console.IsInputRedirected)
        {
            return Console.In.ReadLine() ?? "";
        }

        var password = Terminal.AskSecret("Password:");
        return password == Terminal.AskSecret("Again:") ? password : throw new UserErrorException("The two passwords differ.");
    }

    private static int Print(params string[] lines)
    {
        Array.ForEach(lines, Console.WriteLine);
        return ExitCode.Done;
    }
}
