#nullable enable

using System;

namespace Levelbreeder
{
    /// <summary>Makes a level of each seed, until its database is disposed of.</summary>
    public sealed class Generator
    {
        private readonly DatabaseHandle database;
        private readonly uint index;

        // Width, height and depth, with 0 for a side that is left out.
        private readonly uint[] size;
        private readonly float maxDifficulty;

        internal Generator(
            DatabaseHandle database, uint index, string name,
            uint[]? size = null, float maxDifficulty = 1)
        {
            this.database = database;
            this.index = index;
            this.size = size ?? new uint[3];
            this.maxDifficulty = maxDifficulty;
            Name = name;
        }

        /// <summary>As on its card in the studio.</summary>
        public string Name { get; }

        /// <summary>
        /// The level of this seed: the one that <c>levelbreeder generate</c> writes. The call blocks
        /// while the computer player tries up to 100 attempts, so keep it off the thread that draws.
        /// </summary>
        public Level Level(ulong seed)
        {
            database.ThrowIfDisposed(nameof(Database));
            return new Level(Native.lb_level_new_with(
                database, new UIntPtr(index), seed, size[0], size[1], size[2], maxDifficulty));
        }

        /// <summary>
        /// A copy that makes levels of another size. The sides are those of <c>--size</c>: width,
        /// height, and for a game of several floors, depth. A size that the game does not have is
        /// refused by <see cref="Level"/>.
        /// </summary>
        public Generator WithSize(params int[] sides)
        {
            if (sides is null)
            {
                throw new ArgumentNullException(nameof(sides));
            }
            if (sides.Length is < 1 or > 3 || Array.Exists(sides, side => side < 1))
            {
                throw LevelbreederException.Invalid("a size has one to three sides, each at least 1");
            }
            var padded = new uint[3];
            Array.ConvertAll(sides, side => (uint)side).CopyTo(padded, 0);
            return new Generator(database, index, Name, padded, maxDifficulty);
        }

        /// <summary>A copy that passes over attempts harder than a cap from 0 to 1.</summary>
        public Generator WithMaxDifficulty(float cap) =>
            cap is >= 0 and <= 1
                ? new Generator(database, index, Name, size, cap)
                : throw LevelbreederException.Invalid("the difficulty cap must be from 0 to 1");
    }
}
