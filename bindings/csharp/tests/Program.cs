using System;
using System.Globalization;
using System.IO;
using System.Text;

namespace Levelbreeder.Tests
{
    internal static class Program
    {
        private static int Main(string[] args)
        {
            try
            {
                if (args.Length == 2 && args[0] == "test")
                {
                    return new Suite(args[1]).Run() ? 0 : 1;
                }
                if (args.Length == 3 && args[0] == "describe" && ulong.TryParse(args[2], out ulong count))
                {
                    Describe(args[1], count);
                    return 0;
                }
                Console.Error.WriteLine("usage: Tests test REPOSITORY | Tests describe DATABASE COUNT");
                return 2;
            }
            catch (LevelbreederException error)
            {
                Console.Error.WriteLine($"error: {error.Message}");
                return 1;
            }
        }

        // Every language's wrapper prints the same bytes, so that they can be compared.
        private static void Describe(string path, ulong count)
        {
            using var database = Database.Open(path);
            using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
            for (ulong seed = 0; seed < count; seed++)
            {
                Describe(output, database, seed);
            }
            Describe(output, database, ulong.MaxValue);
        }

        private static void Describe(TextWriter output, Database database, ulong seed)
        {
            void Line(FormattableString text) => output.Write(FormattableString.Invariant(text) + "\n");

            int index = (int)(seed % (ulong)database.Generators.Count);
            using Level level = database.Level(seed);
            Line($"level {database.Game} {index} {seed} {database.Generators[index].Name}");
            foreach (string row in level.Plan)
            {
                Line($"{row}");
            }
            foreach (LegendEntry entry in level.Legend)
            {
                Line($"legend {entry.Symbol} {entry.Colour:x6} {entry.Name}");
            }
            foreach (LevelObject thing in level.Objects)
            {
                string kind = thing.Kind.ToString().ToLowerInvariant();
                Line($"object {kind} {thing.Column} {thing.Row} {thing.Name}");
            }
            foreach (var metric in level.Metrics)
            {
                Line($"metric {metric.Key} {Bits(metric.Value)}");
            }
            Line($"difficulty {Bits(level.Difficulty)}");
            output.Write(level.Replay);
            output.Write(level.ToJson());
        }

        private static string Bits(float value) =>
            BitConverter.ToUInt32(BitConverter.GetBytes(value), 0).ToString("x8", CultureInfo.InvariantCulture);
    }
}
