namespace StoryGen.Stories;

/// <summary>How a story is shown.</summary>
internal enum StoryMode
{
    /// <summary>Alone, on a circuit that stays open from story to story.</summary>
    Interactive,

    /// <summary>Alone, rendered on the server for each request.</summary>
    Static,

    /// <summary>As a page of the user's app.</summary>
    InApp,
}
