#nullable enable

using System;

namespace Levelbreeder
{
    /// <summary>The kinds of failure. A later release may add more.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Design", "CA1008", Justification = "The library's 0 means that nothing failed.")]
    public enum ErrorKind
    {
        /// <summary>The system could not read a file.</summary>
        Io = 1,

        /// <summary>A database is damaged or of a later version, or an argument is bad.</summary>
        Invalid = 2,

        /// <summary>No attempt at this seed was won within the cap. Another seed may do.</summary>
        Unproved = 3,

        /// <summary>A bug in Levelbreeder.</summary>
        Internal = 4,
    }

    /// <summary>Why something failed, with a message for a person.</summary>
    public sealed class LevelbreederException : Exception
    {
        internal LevelbreederException(ErrorKind kind, string message) : base(message)
        {
            Kind = kind;
        }

        /// <summary>Unlike the message, it stays the same in later releases.</summary>
        public ErrorKind Kind { get; }

        internal static LevelbreederException Invalid(string message) =>
            new LevelbreederException(ErrorKind.Invalid, message);
    }
}
