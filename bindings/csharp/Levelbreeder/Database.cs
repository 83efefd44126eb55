#nullable enable

using System;
using System.Collections.Generic;

namespace Levelbreeder
{
    /// <summary>Generators of one game. Any number of threads may use it at once.</summary>
    public sealed class Database : IDisposable
    {
        private readonly DatabaseHandle handle;

        private Database(DatabaseHandle opened)
        {
            handle = Native.Checked(opened);
            Game = Native.ReadText(Native.lb_database_game(handle));
            var generators = new Generator[Native.ToInt(Native.lb_database_generator_count(handle))];
            for (uint index = 0; index < generators.Length; index++)
            {
                IntPtr name = Native.lb_database_generator_name(handle, new UIntPtr(index));
                generators[index] = new Generator(handle, index, Native.ReadText(name));
            }
            Generators = Array.AsReadOnly(generators);
        }

        /// <summary>The name of the game that its levels are for.</summary>
        public string Game { get; }

        /// <summary>At least one, in the order of <c>levelbreeder list</c>.</summary>
        public IReadOnlyList<Generator> Generators { get; }

        /// <summary>Reads what a database file holds. The bytes are not kept.</summary>
        public static Database FromBytes(byte[] bytes)
        {
            if (bytes is null)
            {
                throw new ArgumentNullException(nameof(bytes));
            }
            return new Database(Native.lb_database_from_bytes(bytes, new UIntPtr((uint)bytes.Length)));
        }

        /// <summary>Reads a database file.</summary>
        public static Database Open(string path) =>
            new Database(Native.lb_database_open(Native.Utf8(path, nameof(path))));

        /// <summary>
        /// The generators that come with a game, such as <c>platformer</c>. A later release may
        /// bring others.
        /// </summary>
        public static Database Starters(string game) =>
            new Database(Native.lb_database_starters(Native.Utf8(game, nameof(game))));

        /// <summary>A proved level from generator <paramref name="seed"/> modulo their number.</summary>
        public Level Level(ulong seed) => Generators[(int)(seed % (ulong)Generators.Count)].Level(seed);

        /// <summary>
        /// Frees it once the calls under way have returned. Its levels live on, but its generators
        /// make no more.
        /// </summary>
        public void Dispose() => handle.Dispose();
    }
}
