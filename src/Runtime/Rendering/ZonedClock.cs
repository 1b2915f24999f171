namespace StoryGen.Rendering;

/// <summary>The system's clock in a story's time zone.</summary>
internal sealed class ZonedClock(TimeZoneInfo zone) : TimeProvider
{
    public override TimeZoneInfo LocalTimeZone => zone;

    /// <summary>Any other clock than the system's is the story's or the app's own, and stays.</summary>
    public static void Replace(IServiceCollection services, TimeZoneInfo zone) =>
        Decoration.Add<TimeProvider>(services, clock => clock == System ? new ZonedClock(zone) : clock);

    public static bool IsReal(TimeProvider clock) => clock == System || clock is ZonedClock;
}
