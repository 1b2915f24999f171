using Microsoft.AspNetCore.WebUtilities;
using StoryGen.Workbench.Catalog;

namespace StoryGen.Workbench.Addresses;

/// <summary>What the query of the workbench's address says, in Storybook's format.</summary>
internal sealed record Address(string? Id, bool IsDocs, Assignments Args, Assignments Globals, string? Panel)
{
    private static readonly string[] Readable = [":", ";", "!", "(", ")", "/", "@", ","];

    /// <summary>The address of the story alone.</summary>
    public string Standalone =>
        "iframe.html" + Query(("id", Id), ("viewMode", "story"), ("args", Args.Text), ("globals", Globals.Text));

    public static Address Parse(string? query)
    {
        var values = QueryHelpers.ParseQuery(query);
        string? Read(string name) => values.GetValueOrDefault(name) is [.., { Length: > 0 } last] ? last : null;
        var (id, isDocs) = Read("path")?.TrimStart('/').Split('/', 2) switch
        {
            [var view, var named] => (named, view == "docs"),
            [var only] => (only, false),
            _ => (Read("id"), Read("viewMode") == "docs"),
        };

        // Storybook writes storybook/interactions/panel.
        var panel = Read("addonPanel")?.Split('/') switch
        {
            [_, var name, ..] => name,
            [var name] => name,
            _ => null,
        };
        return new(id is "" ? null : id, isDocs, new(Read("args") ?? ""), new(Read("globals") ?? ""), panel);
    }

    /// <summary>Globals go along to another story. Args do not.</summary>
    public Address For(TreeNode node) =>
        this with
        {
            Id = node.Id,
            IsDocs = node.Kind == NodeKind.Docs,
            Args = new(""),
            Panel = null,
        };

    public override string ToString() =>
        Query(
            ("path", Id is null ? null : $"/{(IsDocs ? "docs" : "story")}/{Id}"),
            ("args", Args.Text),
            ("globals", Globals.Text),
            ("addonPanel", Panel)
        );

    private static string Query(params (string Name, string? Value)[] parts) =>
        "?"
        + string.Join(
            '&',
            parts.Where(part => !string.IsNullOrEmpty(part.Value)).Select(part => $"{part.Name}={Escape(part.Value!)}")
        );

    private static string Escape(string text) =>
        Readable
            .Aggregate(Uri.EscapeDataString(text), (escaped, plain) =>
                escaped.Replace(Uri.EscapeDataString(plain), plain, StringComparison.Ordinal)
            )
            .Replace("%20", "+", StringComparison.Ordinal);
}
