namespace StoryGen.Databases;

/// <summary>
/// Without the sandbox: notices a context that is about to open the database of the app's own settings.
/// </summary>
internal static class OwnDatabaseCheck
{
    public static void Check(DatabaseOwner owner, string connectionString)
    {
        var name = DatabaseName.Of(connectionString);
        if (name.IsInMemory || owner.Settings.Values.Values.Any(IsSame))
        {
            return;
        }

        var own = owner.Settings.OfApp.Where(setting => IsSame(setting.Value)).ToList();
        if (own.Count > 0 && own.All(setting => setting.IsHidden))
        {
            var error = new StoryException(
                $"{owner.AppName} was about to open its own database, {name.Text}, although Settings has another "
                    + $"value for {own[0].Key}. "
                    + "It reads that from a configuration of its own, which Settings cannot reach. Read it from "
                    + "builder.Configuration, or write App = StoryApp.From<App>().InSandbox() in the preview."
            );
            owner.Journal.Errors.Abort(error);
            throw error;
        }

        if (own.Count > 0)
        {
            Warnings.Add(
                $"A story has opened the database {name.Text}, which only {owner.AppName}'s own settings name, so it "
                    + $"may be the real one. {AppProject.SandboxAdvice}"
            );
        }

        bool IsSame(string? value) =>
            value?.Contains('=', StringComparison.Ordinal) == true && DatabaseName.Of(value) == name;
    }
}
