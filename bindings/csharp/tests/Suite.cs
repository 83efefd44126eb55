using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;

namespace Levelbreeder.Tests
{
    internal sealed class Suite
    {
        private static readonly string[] Games = { "platformer", "hotline", "wolf3d", "islands", "labyrinth" };
        private static readonly string[] OwnGames =
        {
            "version-1/pinned/cave", "version-1/pinned/climber", "version-1/pinned/dungeon",
            "version-2/pinned/depot", "version-2/pinned/quest", "version-2/pinned/summit",
            "version-2/pinned/burrow", "version-2/pinned/meadow",
        };
        private static readonly string[] Formats = { "json", "png", "tmx", "tmj", "ldtk" };

        private readonly string repository;

        public Suite(string repository)
        {
            this.repository = repository;
        }

        private string Unicode => Path.Combine(repository, "bindings/csharp/tests/unicode.json");

        private IEnumerable<string> Databases =>
            Games.Select(game => $"assets/{game}/starters.json")
                .Concat(OwnGames.Select(game => $"tests/fixtures/{game}.json"))
                .Select(file => Path.Combine(repository, file));

        public bool Run()
        {
            // The smallest stack goes first, or the system may reuse a larger one of an ended thread.
            Action[] tests =
            {
                EveryGameRunsOnASmallStack, EveryGameExportsOnASmallStack,
                LevelsAgreeWithTheirJson, ALevelIsTheCommandLines,
                NamesAndPathsAreUnicode, SeedsHave64Bits, SeedsUseTheGeneratorsInTurn,
                FailuresHaveKinds, BadArgumentsAreRefused, SizesAndCapsApply, ExportsHaveTheirFiles,
                ThreadsShareADatabase, EachThreadGetsItsOwnFailure, UseAfterDisposeThrows,
                DisposingDuringCallsIsSafe, AGeneratorKeepsItsDatabaseFromTheCollector,
            };
            int failed = 0;
            foreach (Action test in tests)
            {
                try
                {
                    test();
                    Console.WriteLine($"ok     {test.Method.Name}");
                }
                catch (Exception error)
                {
                    failed++;
                    Console.WriteLine($"FAILED {test.Method.Name}: {error}");
                }
            }
            Console.WriteLine($"{tests.Length - failed} passed, {failed} failed");
            return failed == 0;
        }

        private static string Json(Level level)
        {
            using (level)
            {
                return level.ToJson();
            }
        }

        private static Task OnThread(Action work, int stack = 0)
        {
            var task = new Task(work);
            new Thread(task.RunSynchronously, stack) { IsBackground = true }.Start();
            return task;
        }

        private static void OnFourThreads(Action<int> work) =>
            Task.WaitAll(Enumerable.Range(0, 4).Select(thread => OnThread(() => work(thread))).ToArray());

        private void EveryGameRunsOnASmallStack() => OnThread(() =>
        {
            foreach (string path in Databases)
            {
                using var database = Database.Open(path);
                foreach (Generator generator in database.Generators)
                {
                    Assert.Contains("levelbreeder-level", Json(generator.Level(1)));
                }
            }
        }, 256 * 1024).Wait();

        private void EveryGameExportsOnASmallStack() => OnThread(() =>
        {
            foreach (string path in Databases)
            {
                using var database = Database.Open(path);
                using Level level = database.Level(0);
                Assert.True(Formats.All(format => level.Export(format)[0].Bytes.Length > 0));
            }
        }, 256 * 1024).Wait();

        private void LevelsAgreeWithTheirJson()
        {
            foreach (string path in Databases)
            {
                using var database = Database.FromBytes(File.ReadAllBytes(path));
                using Level level = database.Level(3);
                string json = level.ToJson();
                Assert.Contains($"\"game\": \"{database.Game}\"", json);
                Assert.Equal(level.Height, level.Plan.Count);
                Assert.True(level.Plan.All(row => row.Length == level.Width));
                var rows = level.Plan.Select(row => row.Replace("\\", "\\\\").Replace("\"", "\\\""));
                Assert.Contains($"[\"{string.Join("\",\"", rows)}\"]", Regex.Replace(json, "\n *", ""));
                foreach (LegendEntry entry in level.Legend)
                {
                    Assert.Contains($"\"name\":\"{entry.Name}\",\"colour\":\"#{entry.Colour:x6}\"", json);
                }
                Assert.True(level.Metrics.Count > 0);
                foreach (var metric in level.Metrics)
                {
                    Assert.Contains($"\"{metric.Key}\":", json);
                    Assert.Equal(metric.Value, level.Metric(metric.Key));
                }
                Assert.Equal(1, level.Objects.Count(thing => thing.Kind == ObjectKind.Start));
                Assert.True(level.Objects.All(thing => thing.Column < level.Width && thing.Row < level.Height));
                Assert.True(level.Difficulty is >= 0 and <= 1);
                Assert.Contains("\n", level.Replay);
            }
        }

        // The figures are those of `generate unicode.json --seed 18446744073709551615 --json`.
        private void ALevelIsTheCommandLines()
        {
            using var database = Database.Open(Unicode);
            using Level level = database.Level(ulong.MaxValue);
            Assert.Equal((16, 10), (level.Width, level.Height));
            Assert.Equal("███......🔑█.████", level.Plan[2]);
            Assert.Equal("█████.>.......██", level.Plan[8]);
            LegendEntry key = level.Legend[level[9, 2]];
            Assert.Equal(("🔑", "clé", 0x00c233), (key.Symbol, key.Name, key.Colour));
            Assert.Equal(
                "Item clé 9 2, Start hero 12 4, Goal stairs 6 8",
                string.Join(", ", level.Objects.Select(it => $"{it.Kind} {it.Name} {it.Column} {it.Row}")));
            Assert.Equal(0.75f, level.Metric("start_x"));
            Assert.Equal(null, level.Metric("no such figure"));
            Assert.True(Math.Abs(level.Difficulty - 0.0234) < 0.0001);
        }

        private void NamesAndPathsAreUnicode()
        {
            string folder = Path.Combine(Path.GetTempPath(), $"levelbreeder ü 🗝 {Guid.NewGuid()}");
            Directory.CreateDirectory(folder);
            try
            {
                string path = Path.Combine(folder, "洞窟.json");
                Assert.Fails(ErrorKind.Io, "洞窟.json", () => Database.Open(path));
                File.Copy(Unicode, path);
                using var database = Database.Open(path);
                Assert.Equal("own-höhle-洞窟", database.Game);
                Assert.Equal("Cloître 回廊 🗝", database.Generators.Single().Name);
                Assert.Contains("\"generator\": \"Cloître 回廊 🗝\"", Json(database.Level(0)));
            }
            finally
            {
                Directory.Delete(folder, true);
            }
        }

        private void SeedsHave64Bits()
        {
            using var database = Database.Open(Unicode);
            ulong[] seeds = { 1, (1UL << 32) + 1, (1UL << 63) + 1, ulong.MaxValue };
            foreach (ulong seed in seeds)
            {
                Assert.Contains($"\"seed\": {seed},", Json(database.Level(seed)));
            }
        }

        private static void SeedsUseTheGeneratorsInTurn()
        {
            using var database = Database.Starters("platformer");
            Assert.Equal("platformer", database.Game);
            ulong count = (ulong)database.Generators.Count;
            foreach (ulong seed in new[] { 0UL, 1UL, count, count + 5, (1UL << 63) + 1, ulong.MaxValue })
            {
                Generator generator = database.Generators[(int)(seed % count)];
                string json = Json(database.Level(seed));
                Assert.Equal(Json(generator.Level(seed)), json);
                Assert.Contains($"\"generator\": \"{generator.Name}\"", json);
            }
        }

        private void FailuresHaveKinds()
        {
            Assert.Fails(ErrorKind.Io, "missing", () => Database.Open(Unicode + ".missing"));
            Assert.Fails(ErrorKind.Invalid, "empty", () => Database.FromBytes(Array.Empty<byte>()));
            byte[] cutShort = File.ReadAllBytes(Unicode).Take(500).ToArray();
            Assert.Fails(ErrorKind.Invalid, "", () => Database.FromBytes(cutShort));
            Assert.Fails(ErrorKind.Invalid, "échecs", () => Database.Starters("échecs"));
            using var database = Database.Starters("platformer");
            Assert.Fails(ErrorKind.Unproved, "cap", () => database.Generators[0].WithMaxDifficulty(0).Level(1));
            using Level level = database.Level(0);
            Assert.Fails(ErrorKind.Invalid, "bmp", () => level.Export("bmp"));
        }

        private void BadArgumentsAreRefused()
        {
            using var database = Database.Open(Unicode);
            using Level level = database.Level(0);
            Generator generator = database.Generators[0];

            Assert.Fails(ErrorKind.Invalid, "zero", () => Database.Open(Unicode + "\0.other"));
            Assert.Fails(ErrorKind.Invalid, "zero", () => Database.Starters("platformer\0"));
            Assert.Fails(ErrorKind.Invalid, "zero", () => level.Export("json\0"));
            Assert.Fails(ErrorKind.Invalid, "surrogate", () => Database.Open("\ud83d.json"));

            Assert.Throws<ArgumentNullException>(() => Database.Open(null!));
            Assert.Throws<ArgumentNullException>(() => Database.FromBytes(null!));
            Assert.Throws<ArgumentNullException>(() => Database.Starters(null!));
            Assert.Throws<ArgumentNullException>(() => generator.WithSize(null!));
            Assert.Throws<ArgumentNullException>(() => level.Export(null!));
            Assert.Throws<ArgumentNullException>(() => level.Metric(null!));

            foreach (var (column, row) in new[] { (-1, 1), (level.Width, 0), (0, -1), (0, level.Height) })
            {
                Assert.Throws<ArgumentOutOfRangeException>(() => level[column, row]);
            }
            foreach (float cap in new[] { -0.1f, 1.1f, float.NaN, float.PositiveInfinity })
            {
                Assert.Fails(ErrorKind.Invalid, "cap", () => generator.WithMaxDifficulty(cap));
            }
            Assert.Fails(ErrorKind.Invalid, "sides", () => generator.WithSize());
            Assert.Fails(ErrorKind.Invalid, "sides", () => generator.WithSize(20, 0));
            Assert.Fails(ErrorKind.Invalid, "sides", () => generator.WithSize(-20, 20));
            Assert.Fails(ErrorKind.Invalid, "sides", () => generator.WithSize(4, 4, 4, 4));
        }

        private static void SizesAndCapsApply()
        {
            using var database = Database.Starters("platformer");
            Generator plain = database.Generators[0];
            Generator narrow = plain.WithSize(60, 16);
            Assert.Fails(ErrorKind.Invalid, "width", () => plain.WithSize(5, 16).Level(0));
            Assert.Contains("\"size\": \"180x16\"", Json(plain.Level(0)));

            // Half of the seeds are over this cap at first.
            float cap = Enumerable.Range(0, 10).Select(seed => narrow.Level((ulong)seed).Difficulty)
                .OrderBy(difficulty => difficulty).ElementAt(4);
            for (ulong seed = 0; seed < 10; seed++)
            {
                using Level capped = narrow.WithMaxDifficulty(cap).Level(seed);
                Assert.Equal((60, 16), (capped.Width, capped.Height));
                Assert.True(capped.Difficulty <= cap);
                Assert.Equal(capped.ToJson(), Json(plain.WithMaxDifficulty(cap).WithSize(60, 16).Level(seed)));
            }

            using var mazes = Database.Starters("labyrinth");
            Assert.Contains("\"size\": \"3x4x2\"", Json(mazes.Generators[0].WithSize(3, 4, 2).Level(0)));
        }

        private static void ExportsHaveTheirFiles()
        {
            using var database = Database.Starters("platformer");
            using Level level = database.Level(7);
            Assert.Equal(level.ToJson(), Encoding.UTF8.GetString(level.Export("json").Single().Bytes));
            IReadOnlyList<ExportFile> files = level.Export("tmx");
            Assert.Equal(".tmx .png", string.Join(" ", files.Select(file => Path.GetExtension(file.Path))));
            Assert.Contains(files[1].Path, Encoding.UTF8.GetString(files[0].Bytes));
            // A PNG has zeros within it, and always ends in the same chunk.
            string sheet = BitConverter.ToString(files[1].Bytes);
            Assert.True(sheet.StartsWith("89-50-4E-47", StringComparison.Ordinal));
            Assert.True(sheet.EndsWith("49-45-4E-44-AE-42-60-82", StringComparison.Ordinal));

            using var buildings = Database.Starters("hotline");
            using Level building = buildings.Level(0);
            Assert.True(building.Export("hlm2").All(file => file.Path.Contains('/')));
        }

        private static void ThreadsShareADatabase()
        {
            using var database = Database.Starters("platformer");
            using Level shared = database.Level(0);
            string[] alone = Enumerable.Range(0, 20).Select(seed => Json(database.Level((ulong)seed))).ToArray();
            OnFourThreads(_ =>
            {
                for (uint seed = 0; seed < alone.Length; seed++)
                {
                    Assert.Equal(alone[seed], Json(database.Level(seed)));
                    Assert.Equal(alone[0], shared.ToJson());
                }
            });
        }

        private static void EachThreadGetsItsOwnFailure() => OnFourThreads(thread =>
        {
            for (int turn = 0; turn < 200; turn++)
            {
                string game = $"game-{thread}-{turn}";
                Assert.Fails(ErrorKind.Invalid, game, () => Database.Starters(game));
            }
        });

        private void UseAfterDisposeThrows()
        {
            var database = Database.Open(Unicode);
            Generator generator = database.Generators[0];
            Level level = database.Level(ulong.MaxValue);
            string json = level.ToJson();
            database.Dispose();
            database.Dispose();
            Assert.Equal("Database", Assert.Throws<ObjectDisposedException>(() => database.Level(0)).ObjectName);
            Assert.Throws<ObjectDisposedException>(() => generator.WithSize(20, 20).Level(0));
            Assert.Equal(json, level.ToJson());

            level.Dispose();
            level.Dispose();
            Assert.Throws<ObjectDisposedException>(level.ToJson);
            Assert.Throws<ObjectDisposedException>(() => level.Export("json"));
            Assert.Equal("clé", level.Legend[level[9, 2]].Name);
        }

        private void DisposingDuringCallsIsSafe()
        {
            for (int round = 0; round < 25; round++)
            {
                var database = Database.Open(Unicode);
                Level level = database.Level(0);
                string json = level.ToJson();
                DisposeWhileInUse(database, () => Assert.Equal(json, Json(database.Level(0))));
                DisposeWhileInUse(level, () => Assert.Equal(json, level.ToJson()));
            }
        }

        private static void DisposeWhileInUse(IDisposable shared, Action use)
        {
            using var started = new Barrier(4);
            OnFourThreads(thread =>
            {
                started.SignalAndWait();
                if (thread == 0)
                {
                    Thread.Sleep(2);
                    shared.Dispose();
                    return;
                }
                Assert.Throws<ObjectDisposedException>(() =>
                {
                    while (true)
                    {
                        use();
                    }
                });
            });
        }

        private void AGeneratorKeepsItsDatabaseFromTheCollector()
        {
            Generator? generator = null;
            // On a thread that ends, so that no stack still points to the database.
            OnThread(() => generator = Database.Open(Unicode).Generators[0]).Wait();
            for (int round = 0; round < 5; round++)
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                Assert.Equal("███......🔑█.████", generator!.Level(ulong.MaxValue).Plan[2]);
            }
        }
    }
}
