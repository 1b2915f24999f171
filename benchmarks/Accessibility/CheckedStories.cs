using Fixtures;
using Microsoft.AspNetCore.Components;

namespace Benchmark;

[Stories]
public static partial class CheckedStories
{
    private static Meta<Counter> Meta => new();

    public static Story<Counter> Button => Meta.Story();

    public static Story<Counter> Form =>
        Meta.Story(
            new()
            {
                Args =
                {
                    ChildContent = new MarkupString(
                        string.Concat(
                            Enumerable
                                .Range(1, 10)
                                .Select(row =>
                                    $"<p><label>Field {row} <input></label> <a href='help/{row}'>Help on {row}</a></p>"
                                )
                        )
                    ),
                },
            }
        );

    public static Story<Counter> Nameless => Meta.Story(new() { Args = { Label = "" } });
}
