namespace StoryGen.Http;

/// <summary>What a run with an app may reach besides its mocks.</summary>
internal interface IAppNetwork
{
    /// <summary>
    /// Whether a request that no mock answers may be sent. It may add a header, by which it finds the run's app.
    /// </summary>
    bool TryLetThrough(HttpRequestMessage request);

    /// <summary>A mock has let out a request of a client that sends it itself.</summary>
    void OnPassedThrough(Uri address);
}
