namespace TaskApp.Tasks;

public sealed record Preferences(bool ShowsDueDates = true);
