using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;
using StoryGen.Tooling;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.UI;

namespace StoryGen.Workbench.Hosting;

/// <summary><c>iframe.html</c>: a story with nothing around it.</summary>
internal sealed class StandaloneStories(Project project)
{
    /// <summary>A static page never says that it has been closed, so the oldest make way.</summary>
    private const int MaxOpen = 32;

    private readonly ConcurrentQueue<LiveCanvas> _open = new();

    public async Task<IResult> OpenAsync(HttpRequest request)
    {
        var address = Address.Parse(request.QueryString.Value);
        if (address.Id is null || project.Tree.Find(address.Id) is not { } node)
        {
            return Problem(
                StatusCodes.Status404NotFound,
                "No such story",
                address.Id is null
                    ? "Name a story, as in iframe.html?id=forms-button--primary."
                    : Project.UnknownId(address.Id)
            );
        }

        if (node.Entry is not { } entry)
        {
            return TypedResults.Redirect("/" + address.For(node));
        }

        try
        {
            var setup = new StorySetup(project.Workspace.Describe(entry), address);
            return setup.Problems.Count > 0
                ? Problem(
                    StatusCodes.Status400BadRequest,
                    "The address has a mistake",
                    string.Join('\n', setup.Problems)
                )
                : await ShowAsync(entry, setup, new(request.GetEncodedUrl()), request.HttpContext.RequestAborted);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return Failed([error]);
        }
    }

    private static RazorComponentResult<Document> Problem(int status, string title, string text) =>
        new(new { ProblemTitle = title, Problem = text }) { StatusCode = status };

    private static RazorComponentResult<Document> Failed(IEnumerable<Exception> errors) =>
        Problem(
            StatusCodes.Status500InternalServerError,
            "The story failed",
            string.Join("\n\n", errors.Select(StoryWorkspace.FormatError))
        );

    private async Task<IResult> ShowAsync(
        StoryEntry entry,
        StorySetup setup,
        Uri home,
        CancellationToken cancellationToken
    )
    {
        var canvas = project.Workspace.OpenCanvas(home);
        _open.Enqueue(canvas);
        if (_open.Count > MaxOpen && _open.TryDequeue(out var oldest))
        {
            oldest.Dispose();
        }

        // The first news is that there is a page to open, or that there will be none.
        var news = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        canvas.Changed += () => _ = (canvas.Address is not null || canvas.Errors.Count > 0) && news.TrySetResult();
        canvas.Show(entry, setup.Overrides, reload: false);
        await news.Task.WaitAsync(cancellationToken);
        return canvas.Errors is { Count: > 0 } errors
            ? Failed(errors)
            : TypedResults.Redirect(canvas.Address!.AbsoluteUri);
    }
}
