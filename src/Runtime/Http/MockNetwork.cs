using System.Net;
using System.Net.Http.Headers;
using Microsoft.AspNetCore.StaticFiles;

namespace StoryGen.Http;

/// <summary>Answers a run's requests, from the server and from the browser alike.</summary>
internal sealed class MockNetwork
{
    private const int MaxRedirects = 50;

    private static readonly Lazy<FileExtensionContentTypeProvider> ContentTypes = new(() => new());
    private static readonly ConditionalWeakTable<RunJournal, MockNetwork> ByRun = [];

    private readonly RunJournal _journal;
    private readonly List<MockLevel> _latestFirst = [new()];

    public MockNetwork(RunJournal journal, Site site, IEnumerable<Action<MockHttpMessageHandler>> levels)
    {
        (_journal, Site) = (journal, site);
        foreach (var configure in levels)
        {
            _latestFirst.Insert(1, new());
            configure(_latestFirst[1]);
        }

        ByRun.Add(journal, this);
    }

    /// <summary>Of the run that the calling code belongs to.</summary>
    public static MockNetwork? Current =>
        RunJournal.Current is { } run && ByRun.TryGetValue(run, out var network) ? network : null;

    public Site Site { get; }

    /// <summary>Mocks that are added while the run goes on. They come before all others.</summary>
    public MockHttpMessageHandler Latest => _latestFirst[0];

    /// <summary>Null for a project with no app.</summary>
    public IAppNetwork? App { get; set; }

    /// <summary>The requests that are under way.</summary>
    public WorkList Unanswered { get; } = new();

    /// <summary>
    /// For <see cref="HttpClient"/>: a mock, else one of the project's web assets, else the end of the test.
    /// </summary>
    public Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        return Track(AnswerLaterAsync(), request, blocksScript: false);

        async Task<HttpResponseMessage> AnswerLaterAsync()
        {
            // A real response never arrives before the first render, and components that assume so must fail here too.
            await Task.Yield();
            return await AnswerAsync(request, MaxRedirects, cancellationToken);
        }
    }

    /// <summary>For the browser: a mock, or null.</summary>
    public Task<HttpResponseMessage?> FindForBrowserAsync(HttpRequestMessage request) =>
        Track(FindAsync(request, _journal.CancellationToken), request, blocksScript: true);

    /// <summary>Fails the run here, since the component may well catch what it is thrown.</summary>
    public Exception Refuse(HttpRequestMessage request)
    {
        var method = request.Method.Method;
        var known = method is "GET" or "POST" or "PUT" or "PATCH" or "DELETE" or "HEAD"
            ? $"HttpMethod.{method[0]}{method[1..].ToLowerInvariant()}, "
            : "";
        var error = new StoryException(
            string.Join(
                Environment.NewLine,
                $"Nothing mocks {Describe(request)}, so it was not sent. Add to the story, its meta or the preview:",
                "  Http = http => " + $"http.When({known}{Pattern(request)}).Respond(\"application/json\", \"…\")",
                "or end that line with .PassThrough() to let the request out."
            )
        );
        _journal.Errors.Abort(error);
        return error;
    }

    /// <summary>For a request that is already on its way to a socket, and so can only be stopped or let go.</summary>
    public void RefuseUnlessAllowed(HttpRequestMessage request)
    {
        request.Options.Set(PassThrough.Probe, false);
        _ = Answer(request, _journal.CancellationToken);
        if (request.Options.TryGetValue(PassThrough.Probe, out var allowed) && allowed)
        {
            App?.OnPassedThrough(request.RequestUri!);
        }
        else if (App?.TryLetThrough(request) != true)
        {
            var error = new StoryException(
                $"{Describe(request)} was not sent. Its HttpClient was made with new, where mocks cannot reach it. "
                    + "Inject HttpClient or IHttpClientFactory, or let it out: "
                    + $"Http = http => http.When({Pattern(request)}).PassThrough()"
            );
            _journal.Errors.Abort(error);
            throw new HttpRequestException("The request was not mocked.", error);
        }
    }

    public void Verify()
    {
        try
        {
            _latestFirst.ForEach(level => level.VerifyNoOutstandingExpectation());
        }
        catch (InvalidOperationException error)
        {
            throw new StoryException(
                $"A request set up with http.Expect was never made. {error.Message}. "
                    + "For one that need not happen, use http.When."
            );
        }
    }

    private Task<T> Track<T>(Task<T> answer, HttpRequestMessage request, bool blocksScript) =>
        Unanswered.Add(answer, $"the answer to {Describe(request)}", blocksScript);

    private async Task<HttpResponseMessage?> FindAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        if (Answer(request, cancellationToken) is not { } answer)
        {
            return null;
        }

        var title = Describe(request);
        var step = _journal.Log.Start(StepKind.Request, () =>
            answer.IsCompletedSuccessfully ? $"{title}: {(int)answer.Result.StatusCode}" : title
        );
        try
        {
            var response = await answer.WaitAsync(cancellationToken);
            response.RequestMessage = request;
            return response;
        }
        finally
        {
            _journal.Log.End(step, passed: true);
        }
    }

    private Task<HttpResponseMessage>? Answer(HttpRequestMessage request, CancellationToken cancellationToken) =>
        _latestFirst
            .Select(level => level.Answer(request, cancellationToken))
            .FirstOrDefault(found => found is not null)
        ?? _latestFirst
            .Select(level => level.Fallback.SendAsync(request, cancellationToken))
            .FirstOrDefault(found => !found.IsCompletedSuccessfully || found.Result != MockLevel.NoAnswer);

    private async Task<HttpResponseMessage> AnswerAsync(
        HttpRequestMessage request,
        int redirectsLeft,
        CancellationToken cancellationToken
    )
    {
        if (await FindAsync(request, cancellationToken) is { } mocked)
        {
            return mocked;
        }

        if (App?.TryLetThrough(request) != true)
        {
            return FindAsset(request) ?? throw new HttpRequestException("The request was not mocked.", Refuse(request));
        }

        // The app may redirect anywhere, so each step comes past the mocks again.
        var response = await PassThrough.SendOneAsync(request);
        return redirectsLeft > 0 && PassThrough.RedirectOf(request, response) is { } next
            ? await AnswerAsync(next, redirectsLeft - 1, cancellationToken)
            : response;
    }

    private string Address(HttpRequestMessage request) =>
        Site.Holds(request.RequestUri!.AbsoluteUri) ? request.RequestUri.PathAndQuery : request.RequestUri.AbsoluteUri;

    /// <summary>The address as <c>http.When</c> takes it.</summary>
    private string Pattern(HttpRequestMessage request) => ValueText.Of(Address(request).Split('?')[0]);

    private string Describe(HttpRequestMessage request) => $"{request.Method} {Address(request)}";

    private HttpResponseMessage? FindAsset(HttpRequestMessage request)
    {
        if (
            request.Method != HttpMethod.Get
            || !Site.Holds(request.RequestUri!.AbsoluteUri)
            || Site.FindAsset(request.RequestUri.AbsolutePath) is not { } file
        )
        {
            return null;
        }

        var content = new StreamContent(file.CreateReadStream());
        content.Headers.ContentType = ContentTypes.Value.TryGetContentType(file.Name, out var type)
            ? MediaTypeHeaderValue.Parse(type)
            : null;
        return new(HttpStatusCode.OK) { Content = content, RequestMessage = request };
    }
}
