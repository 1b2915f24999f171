Console.WriteLine("This is the project's own entry point.");
