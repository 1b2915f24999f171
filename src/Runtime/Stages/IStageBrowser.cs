namespace StoryGen.Stages;

/// <summary>The browser's part in showing a stage.</summary>
internal interface IStageBrowser
{
    Task OpenAsync(Uri address);

    /// <summary>A document that is still streaming is not complete.</summary>
    Task WaitForDocumentAsync(bool complete);

    /// <summary>Reports the message and the stack of each uncaught error, and the text of each logged one.</summary>
    void WatchScripts(Action<string, string> onUncaught, Action<string> onLogged);

    /// <summary>Reports each address that the page comes to.</summary>
    void WatchAddress(Action<string> onArrived);

    /// <summary>
    /// Waits until a script's value is text, from one document to the next. Null where scripts cannot be run.
    /// </summary>
    Task<string?> WaitForTextAsync(string script);

    /// <summary>Makes the current entry the only one. False if this browser cannot.</summary>
    Task<bool> ForgetHistoryAsync();

    /// <summary>
    /// Drops what the current document's origin has stored, but for WebAssembly's files. False if this browser cannot.
    /// </summary>
    Task<bool> ForgetStorageAsync(Uri origin);

    /// <summary>Sends a DevTools command to the page. Null in a browser that takes none.</summary>
    Task<JsonElement?> SendAsync(string method, Dictionary<string, object>? parameters = null) =>
        Task.FromResult<JsonElement?>(null);

    /// <summary>Returns once the destination has loaded.</summary>
    Task LeaveAsync(Uri destination);
}
