namespace Runner;

/// <summary>
/// Mistakes that people make, whether or not a story notices. None changes a public member, so the stories need no new
/// build.
/// </summary>
internal static class Mutants
{
    private const string Account = "Account/AccountPage.razor";
    private const string Login = "Account/LoginForm.razor";
    private const string Button = "Controls/Button.razor";
    private const string Field = "Controls/TextField.razor";
    private const string Header = "Layout/Header.razor";
    private const string Status = "Layout/ServerStatus.razor";
    private const string Notes = "Notes/NotesPage.razor";
    private const string Due = "Tasks/DueDate.razor";
    private const string List = "Tasks/TaskList.razor";
    private const string Tasks = "Tasks/TasksPage.razor";
    private const string Team = "Team/TeamPage.razor";

    public static IReadOnlyList<Mutant> All { get; } =
    [
        // Conditions and values
        new("account-any-password", Account, "credentials.Password != \"demo\"", "credentials.Password is null"),
        new("login-refusal-swapped", Login, "!await SignIn(", "await SignIn("),
        new("login-skips-validation", Login, "OnValidSubmit=", "OnSubmit="),
        new("login-stays-busy", Login, "_isBusy = false;", ""),
        new("button-never-disabled", Button, " disabled=\"@Disabled\"", ""),
        new("notes-of-everyone", Notes, "note.Owner == Owner", "note.Owner != null"),
        new("notes-order-swapped", Notes, "== \"oldest\"", "!= \"oldest\""),
        new("due-off-by-one", Due, "Date < Today ? \"Overdue\"", "Date <= Today ? \"Overdue\""),
        new("list-reports-old-task", List, "task with { IsDone = !task.IsDone }", "task"),
        new("list-ignores-preference", List, " && Preferences.ShowsDueDates", ""),
        new("tasks-filter-swapped", Tasks, "? \"open\" : \"done\"", "? \"done\" : \"open\""),
        new("tasks-adds-blank", Tasks, "IsNullOrWhiteSpace", "IsNullOrEmpty"),
        new("team-anyone-invites", Team, " Policy=\"@Policies.CanInvite\"", ""),
        new("team-ignores-refusal", "Team/Invitations.cs", "response.IsSuccessStatusCode", "true"),
        // Dropped callbacks, calls and awaits
        new("button-drops-click", Button, " @onclick=\"OnClick\"", ""),
        new("field-binds-one-way", Field, "@bind=\"CurrentValueAsString\"", "value=\"@CurrentValueAsString\""),
        new("account-stays-signed-in", Account, "await Http.SignOutAsync();", "await Task.CompletedTask;"),
        new("status-does-not-render", Status, "StateHasChanged();", ""),
        new("notes-not-saved", Notes, "await Db.SaveChangesAsync();", "await Task.CompletedTask;"),
        new("account-no-token", Account, "<AntiforgeryToken />", ""),
        new("due-leaks-timer", Due, "_timer?.Dispose();", "_timer = null;"),
        new("tasks-retry-dead", Tasks, " OnClick=\"LoadAsync\"", ""),
        new("tasks-add-not-awaited", Tasks, "await Store.AddAsync(", "_ = Store.AddAsync("),
        new(
            "tasks-saves-twice",
            Tasks,
            "await Store.SaveAsync(task);",
            "await Store.SaveAsync(task); await Task.Delay(400); await Store.SaveAsync(task);"
        ),
        new("team-invite-async-void", Team, "async Task InviteAsync", "async void InviteAsync"),
        // Late and lost exceptions
        new(
            "team-throws-after-load",
            Team,
            "(\"api/team\");",
            "(\"api/team\"); await Task.Delay(500); _outcome = _outcome!.Trim();"
        ),
        new(
            "status-throws-after-render",
            Status,
            "await CheckAsync();",
            "await CheckAsync(); await Task.Delay(500); throw new InvalidOperationException(\"No second check.\");"
        ),
        new(
            "tasks-discarded-task-throws",
            Tasks,
            "_title = null;",
            "_title = null; _ = Task.Run(() => Logger.LogInformation(\"Added {Title}.\", _title!.Trim()));"
        ),
        new("due-renders-off-thread", Due, "_ => InvokeAsync(StateHasChanged)", "_ => StateHasChanged()"),
        new("due-dispose-throws", Due, "_timer?.Dispose();", "((IDisposable)Time).Dispose();"),
        new("team-catches-wrong-type", Team, "catch (HttpRequestException)", "catch (IOException)"),
        new(
            "tasks-logs-and-goes-on",
            Tasks,
            "await Store.SaveAsync(task);",
            "try { await Store.SaveAsync(task); _title = _title!.Trim(); } catch (Exception error) { "
                + "Logger.LogError(error, \"Saving failed.\"); }"
        ),
        new(
            "status-script-throws",
            "Layout/ServerStatus.razor.js",
            "  try {",
            "  setTimeout(() => document.querySelector(\"#spinner\").remove());\n  try {"
        ),
        // Routes, redirects and addresses
        new("team-wrong-route", Team, "@page \"/team\"", "@page \"/teams\""),
        new("tasks-wrong-route", Tasks, "/tasks/{Filter}", "/task/{Filter}"),
        new("header-wrong-link", Header, "href=\"notes\"", "href=\"note\""),
        new("notes-wrong-redirect", Notes, "NavigateTo(\"notes\")", "NavigateTo(\"\")"),
        new(
            "notes-redirects-on-load",
            Notes,
            "Draft ??= new();",
            "Draft ??= new(); if (Owner is null) { Navigation.NavigateTo(\"login\"); }"
        ),
        new("team-wrong-api", Team, "\"api/team\"", "\"api/teams\""),
        new("team-not-interactive", Team, "@rendermode InteractiveServer\n", ""),
        // Assets
        new("status-wrong-module", Status, "./Layout/ServerStatus.razor.js", "./ServerStatus.razor.js"),
        new("header-missing-image", Header, "<strong>TaskApp", "<strong><img src=\"logo.svg\" alt=\"\" />TaskApp"),
        new("header-overflows", "Layout/Header.razor.css", "flex-wrap: wrap;", "min-width: 40rem;"),
    ];
}
