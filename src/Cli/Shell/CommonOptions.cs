using MemoPipeline.Operations.Configuration;

namespace MemoPipeline.Cli.Shell;

/// <summary>Kinds of option that several commands have.</summary>
internal static class CommonOptions
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<DateOnly?> Date(string name, string description, bool required = false) =>
        Parsed(name, "DATE", description, Dates.Parse, "a date such as 2021-09-10", required);

    public static Option<T?> Parsed<T>(
        string name,
        string value,
        string description,
        Func<string, T?> parse,
        string expected,
        bool required = false
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = value,
            Required = required,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                {
                    result.AddError($"{name} needs {expected}, not \"{result.Tokens[0].Value}\".");
                }

                return parsed;
            },
        };

    /// <summary>An option that takes the lower-case name of an enum's member.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var names = string.Join('|', Enum.GetValues<T>().Select(v => v.Name()));
        return Parsed(
            name,
            names,
            description,
            text =>
                Enum.GetValues<T>()
                    .Cast<T?>()
                    .FirstOrDefault(v => text.Equals(v!.Value.Name(), StringComparison.OrdinalIgnoreCase)),
            names
        );
    }

    public static Option<string> Occ() =>
        new("--occ")
        {
            Description = "Fetch from OCC, or from this base address in its place",
            HelpName = "URL",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public static void ApplyOcc(this ParseResult parsed, Option<string> occ, Settings settings)
    {
        settings.Occ.Enabled |= parsed.GetResult(occ) is not null;
        settings.Occ.Url = parsed.GetValue(occ) ?? settings.Occ.Url;
    }

    /// <summary>Makes it wrong usage for a command's options to break a rule.</summary>
    public static void Require(this Command command, Func<System.CommandLine.Parsing.CommandResult, bool> rule, string message) =>
        command.Validators.Add(result =>
        {
            if (!rule(result))
            {
                result.AddError(message);
            }
        });

    public static Command Does(this Command command, Func<ParseResult, int> action)
    {
        command.SetAction(action);
        return command;
    }
}
