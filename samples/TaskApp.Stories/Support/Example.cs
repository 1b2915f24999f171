using System.Security.Claims;
using TaskApp.Tasks;

namespace TaskApp.Stories.Support;

/// <summary>Data that several stories share.</summary>
internal static class Example
{
    public static DateTimeOffset Now => new(2025, 3, 14, 9, 0, 0, TimeSpan.Zero);

    public static DateOnly Today => DateOnly.FromDateTime(Now.Date);

    public static IReadOnlyList<TaskItem> Tasks =>
    [
        new(1, "Pay the rent", Today.AddDays(-1)),
        new(2, "Water the plants", Today),
        new(3, "Book the train", Today.AddDays(7)),
        new(4, "Return the books", IsDone: true),
    ];

    public static ClaimsPrincipal User(string email, string role = "member") =>
        new(new ClaimsIdentity([new(ClaimTypes.Name, email), new(ClaimTypes.Role, role)], authenticationType: "Story"));
}
