namespace TaskApp.Team;

public sealed record Member(string Email, string Role);
