using System.ComponentModel;

namespace StoryGen.Infrastructure;

/// <summary>For generated code: the getters of typed args. Setters use the indexer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ArgAccess
{
    /// <summary>An arg of the parameter's own type, or that type's default.</summary>
    public static T Get<T>(Args args, string name) =>
        args[name] switch
        {
            null => default!,
            T value => value,
            var other => throw new InvalidOperationException(
                $"The arg {name} holds a {TypeNames.Of(other.GetType())}, but its parameter takes a "
                    + $"{TypeNames.Of(typeof(T))}. Set it to a value of that type."
            ),
        };

    /// <summary>The spy of a callback parameter.</summary>
    public static Spy GetSpy(Args args, string name) =>
        args[name] as Spy
        ?? throw new InvalidOperationException(
            $"{name} has no spy. Add {name} = Fn() to the Args of the meta or the story. "
                + "If these args are from t.Stubbed, the parent did not pass it."
        );

    /// <summary>The content of a <c>RenderFragment</c> parameter.</summary>
    public static ContentArg GetContent(Args args, string name) => ContentArg.From(args[name]);
}
