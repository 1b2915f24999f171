namespace StoryGen.Stories;

internal static class TimeZones
{
    /// <summary>The zone's id is IANA's, which is the only kind that a browser takes.</summary>
    public static TimeZoneInfo? Of(Dictionary<string, object?> globals) =>
        globals.GetValueOrDefault(ResolvedStory.TimeZoneGlobal) switch
        {
            null => null,
            TimeZoneInfo given when Find(given.Id) is { } zone => zone,
            string id when Find(id) is { } zone => zone,
            var other => throw new StoryException(
                $"The time zone {ValueText.Of(other)} is not known. Set TimeZone, or the timeZone global, to an IANA "
                    + "name such as \"Pacific/Auckland\". Without the tzdata package on Linux, or without ICU on "
                    + "Windows, .NET knows only \"UTC\"."
            ),
        };

    private static TimeZoneInfo? Find(string id) =>
        !TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? null
        : zone.HasIanaId ? zone
        : TimeZoneInfo.TryConvertWindowsIdToIanaId(id, out var iana)
        && TimeZoneInfo.TryFindSystemTimeZoneById(iana, out zone)
            ? zone
        : null;
}
