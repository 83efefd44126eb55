#nullable enable

namespace Levelbreeder
{
    /// <summary>What an object is for. A later release may add more.</summary>
    public enum ObjectKind
    {
        /// <summary>Where the player begins.</summary>
        Start = 0,

        /// <summary>Where the level is won.</summary>
        Goal = 1,

        /// <summary>A creature or a trap.</summary>
        Enemy = 2,

        /// <summary>Something to pick up or use.</summary>
        Item = 3,
    }

    /// <summary>What one kind of cell stands for.</summary>
    public sealed class LegendEntry
    {
        internal LegendEntry(Native.LbLegendEntry raw)
        {
            Symbol = char.ConvertFromUtf32(raw.Symbol);
            Name = Native.ReadText(raw.Name);
            Colour = raw.Colour;
        }

        /// <summary>The one Unicode code point that stands for it in a plan.</summary>
        public string Symbol { get; }

        /// <summary>Such as <c>ground</c> or <c>gold key</c>.</summary>
        public string Name { get; }

        /// <summary>As <c>0xRRGGBB</c>.</summary>
        public int Colour { get; }
    }

    /// <summary>The start, a goal, an enemy or an item.</summary>
    public sealed class LevelObject
    {
        internal LevelObject(Native.LbObject raw)
        {
            Kind = raw.Kind;
            Name = Native.ReadText(raw.Name);
            Column = raw.Column;
            Row = raw.Row;
        }

        /// <summary>What it is for.</summary>
        public ObjectKind Kind { get; }

        /// <summary>What the game calls it, such as <c>gold key</c>.</summary>
        public string Name { get; }

        /// <summary>Counted from 0, from the left.</summary>
        public int Column { get; }

        /// <summary>Counted from 0, from the top.</summary>
        public int Row { get; }
    }

    /// <summary>One file of an export.</summary>
    public sealed class ExportFile
    {
        internal ExportFile(Native.LbFile raw)
        {
            Path = Native.ReadText(raw.Path);
            Bytes = Native.ReadBytes(raw.Bytes, Native.ToInt(raw.Length));
        }

        /// <summary>Relative, with <c>/</c> between folders. The files find each other by it.</summary>
        public string Path { get; }

        /// <summary>All that it holds. The array is yours.</summary>
        [System.Diagnostics.CodeAnalysis.SuppressMessage(
            "Performance", "CA1819", Justification = "Engines and File take an array.")]
        public byte[] Bytes { get; }
    }
}
