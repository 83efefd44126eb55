using System;
using Levelbreeder;

try
{
    using var database = args.Length > 0 ? Database.Open(args[0]) : Database.Starters("platformer");
    Generator generator = database.Generators[0].WithMaxDifficulty(0.5f);
    using Level level = generator.Level(7);

    Console.WriteLine($"{generator.Name}: {level.Width} by {level.Height} cells");
    foreach (string row in level.Plan)
    {
        Console.WriteLine(row);
    }
    foreach (LevelObject thing in level.Objects)
    {
        Console.WriteLine($"{thing.Kind} at {thing.Column}, {thing.Row}: {thing.Name}");
    }
    return 0;
}
catch (LevelbreederException error)
{
    Console.Error.WriteLine($"{error.Kind}: {error.Message}");
    return 1;
}
