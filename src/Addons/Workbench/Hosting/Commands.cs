using System.Reflection;
using StoryGen.Infrastructure;
using StoryGen.Workbench.Addresses;
using StoryGen.Workbench.Catalog;
using StoryGen.Workbench.Publishing;
using StoryGen.Workbench.Running;
using StoryGen.Workbench.Scaffolding;

namespace StoryGen.Workbench.Hosting;

/// <summary>What follows <c>dotnet run --</c>.</summary>
internal static class Commands
{
    public const string Usage = $"""
        Usage: dotnet run -- workbench [--urls {WorkbenchCommand.DefaultAddress}]
               dotnet run -- workbench build -o DIR
               dotnet run -- scaffold [--list]
        """;

    public static async Task<int> RunAsync(Assembly assembly, string[] arguments)
    {
        if (arguments[^1] is "--help" or "-h" or "-?")
        {
            Console.WriteLine(Usage);
            return 0;
        }

        try
        {
            return !assembly.IsDefined(typeof(StoryProjectAttribute))
                ? throw new InputException(
                    $"{assembly.GetName().Name} has no stories and no [Preview]. "
                        + "Run this in the project that declares them."
                )
                : arguments switch
                {
                    ["scaffold", .. var options] => Scaffold(assembly, options),
                    [_, "build", .. var options] => await BuildAsync(assembly, options),
                    _ => await WorkbenchCommand.ServeAsync(assembly, WorkbenchCommand.ReadAddress(arguments[1..])),
                };
        }
        catch (Exception error)
            when (error
                    is InputException
                        or StoryFailedException
                        or IOException
                        or UnauthorizedAccessException
                        or OperationCanceledException
            )
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 1;
        }
    }

    private static int Scaffold(Assembly assembly, string[] options)
    {
        using var edits = new Edits();
        var project = new Project(assembly, edits);
        var scaffold = new Scaffold(project, new(project), Console.Out);
        Action run = options switch
        {
            ["--list"] => scaffold.List,
            [] when Directory.Exists(project.Workspace.ProjectDirectory) => scaffold.Write,
            [] => throw new InputException(
                $"The project was built in {project.Workspace.ProjectDirectory}, which is not on this machine. "
                    + "Build it here first."
            ),
            _ => throw new InputException($"scaffold does not understand \"{string.Join(' ', options)}\". {Usage}"),
        };
        run();
        return 0;
    }

    private static async Task<int> BuildAsync(Assembly assembly, string[] options)
    {
        var folder = options switch
        {
            ["-o" or "--output" or "--output-dir", { Length: > 0 } given] => given,
            _ => throw new InputException(
                $"workbench build needs -o and the folder to write the site to, and nothing else. {Usage}"
            ),
        };
        using var edits = new Edits();
        using var outcomes = new Outcomes(edits);
        using var stopping = new CancellationTokenSource();
        Console.CancelKeyPress += (_, press) =>
        {
            press.Cancel = true;
            stopping.Cancel();
        };
        try
        {
            return
                await new Publisher(new(assembly, edits), new(edits), outcomes, Console.Out).PublishAsync(
                    folder,
                    stopping.Token
                ) == 0
                ? 0
                : 1;
        }
        finally
        {
            await PortableStories.FinishAsync();
        }
    }
}
