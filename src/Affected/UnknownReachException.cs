namespace StoryGen.Affected;

/// <summary>Nothing can be ruled out, so every test runs. The message is the reason, as a clause.</summary>
internal sealed class UnknownReachException(string reason) : Exception(reason);
