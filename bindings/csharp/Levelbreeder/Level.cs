#nullable enable

using System;
using System.Collections.Generic;
using System.Text;

namespace Levelbreeder
{
    /// <summary>A level that the computer player has won. Any number of threads may use it.</summary>
    public sealed class Level : IDisposable
    {
        private readonly LevelHandle handle;
        private readonly byte[] cells;

        // All that the library lends is copied here, before any other thread can dispose of it.
        internal Level(LevelHandle made)
        {
            handle = Native.Checked(made);
            Width = Native.ToInt(Native.lb_level_width(handle));
            Height = Native.ToInt(Native.lb_level_height(handle));
            cells = Native.ReadBytes(Native.lb_level_cells(handle), Width * Height);
            Legend = Native.ReadList(
                Native.lb_level_legend(handle, out UIntPtr count), count,
                (Native.LbLegendEntry raw) => new LegendEntry(raw));
            Objects = Native.ReadList(
                Native.lb_level_objects(handle, out count), count,
                (Native.LbObject raw) => new LevelObject(raw));
            Metrics = Native.ReadList(
                Native.lb_level_metrics(handle, out count), count,
                (Native.LbMetric raw) =>
                    new KeyValuePair<string, float>(Native.ReadText(raw.Name), raw.Value));
            Difficulty = Native.lb_level_difficulty(handle);
            Replay = Native.ReadText(Native.lb_level_replay(handle));
            Plan = Array.AsReadOnly(Rows());
            GC.KeepAlive(handle);
        }

        /// <summary>The number of columns. A level of several floors has them side by side.</summary>
        public int Width { get; }

        /// <summary>The number of rows.</summary>
        public int Height { get; }

        /// <summary>The rows from the top, with a symbol of the legend for each cell.</summary>
        public IReadOnlyList<string> Plan { get; }

        /// <summary>Every kind of cell that the game has, whether this level uses it or not.</summary>
        public IReadOnlyList<LegendEntry> Legend { get; }

        /// <summary>The start, goals, enemies and items, in reading order.</summary>
        public IReadOnlyList<LevelObject> Objects { get; }

        /// <summary>The game's figures for this level, each with its name.</summary>
        public IReadOnlyList<KeyValuePair<string, float>> Metrics { get; }

        /// <summary>How hard it is for a person, from 0 to 1.</summary>
        public float Difficulty { get; }

        /// <summary>The inputs that win it, one line a tick.</summary>
        public string Replay { get; }

        /// <summary>A cell, counted from the top left, as an index into <see cref="Legend"/>.</summary>
        public int this[int column, int row] =>
            column < 0 || column >= Width ? throw new ArgumentOutOfRangeException(nameof(column))
            : row < 0 || row >= Height ? throw new ArgumentOutOfRangeException(nameof(row))
            : cells[row * Width + column];

        /// <summary>One of the <see cref="Metrics"/>, or null if the game has no such figure.</summary>
        public float? Metric(string name)
        {
            if (name is null)
            {
                throw new ArgumentNullException(nameof(name));
            }
            foreach (KeyValuePair<string, float> metric in Metrics)
            {
                if (metric.Key == name)
                {
                    return metric.Value;
                }
            }
            return null;
        }

        /// <summary>The text of the <c>json</c> export.</summary>
        public string ToJson()
        {
            handle.ThrowIfDisposed(nameof(Level));
            IntPtr text = Native.lb_level_to_json(handle);
            try
            {
                return Native.ReadText(text);
            }
            finally
            {
                Native.lb_string_free(text);
            }
        }

        /// <summary>
        /// The level's own files in a format such as <c>tmx</c>, and then its tile sheet if the
        /// format has one. Nothing is written to disk.
        /// </summary>
        public IReadOnlyList<ExportFile> Export(string format)
        {
            handle.ThrowIfDisposed(nameof(Level));
            byte[] name = Native.Utf8(format, nameof(format));
            using ExportHandle files = Native.Checked(Native.lb_level_export(handle, name));
            return Native.ReadList(
                Native.lb_export_files(files, out UIntPtr count), count,
                (Native.LbFile raw) => new ExportFile(raw));
        }

        /// <summary>
        /// Frees what <see cref="ToJson"/> and <see cref="Export"/> need. All else can still be read.
        /// </summary>
        public void Dispose() => handle.Dispose();

        private string[] Rows()
        {
            var rows = new string[Height];
            var text = new StringBuilder(Width);
            for (int row = 0; row < Height; row++)
            {
                for (int column = 0; column < Width; column++)
                {
                    text.Append(Legend[this[column, row]].Symbol);
                }
                rows[row] = text.ToString();
                text.Clear();
            }
            return rows;
        }
    }
}
