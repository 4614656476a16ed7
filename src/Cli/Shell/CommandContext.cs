using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Operations.Configuration;

namespace MemoPipeline.Cli.Shell;

/// <summary>The options that every command takes, and the settings and database that they lead to.</summary>
internal sealed class CommandContext(ParseResult parsed, Action<Settings>? flags = null)
{
    public static Option<string> Data { get; } = Global("--data", "DIR", "The data folder (or MEMOPIPE_DATA) [default: ./data]");
    public static Option<string> Database { get; } =
        Global("--database", "CONNECTION", "A PostgreSQL connection string, in place of SQLite");
    public static Option<string> Config { get; } =
        Global("--config", "FILE", $"The settings file [default: DIR/{SettingsLoader.FileName}]");

    public Settings Settings { get; } = SettingsLoader.Load(parsed.GetValue(Data), parsed.GetValue(Config), settings =>
        {
            settings.Database = parsed.GetValue(Database) ?? settings.Database;
            flags?.Invoke(settings);
        });

    /// <summary>For commands that only make sense on stored data: a mistyped folder must not look like an empty ledger.</summary>
    public Database OpenExisting() =>
        Settings.HasDatabase()
            ? Settings.OpenDatabase()
            : throw new UserErrorException(
                $"There is no database in {Settings.Data}, so no memo is on file. Give --data, or run memopipe ingest first."
            );

    public ModelProvider Models(Database database) => new(database, Settings.Review.Threshold);

    /// <summary>The adopted model if there is a database, else the shipped one. Nothing is created.</summary>
    public Extractor Extractor() =>
        Settings.HasDatabase()
            ? Models(Settings.OpenDatabase()).Current().Extractor
            : new Extractor(ExtractionModel.Shipped, Settings.Review.Threshold);

    private static Option<string> Global(string name, string value, string description)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = value,
            Recursive = true,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError($"{name} is empty.");
            }
        });
        return option;
    }
}
