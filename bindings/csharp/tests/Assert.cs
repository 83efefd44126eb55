using System;
using System.Runtime.CompilerServices;

namespace Levelbreeder.Tests
{
    internal static class Assert
    {
        public static void True(bool holds, [CallerLineNumber] int line = 0) => Equal(true, holds, line);

        public static void Equal<T>(T expected, T actual, [CallerLineNumber] int line = 0)
        {
            if (!Equals(expected, actual))
            {
                throw new InvalidOperationException($"line {line}: expected {expected}, but got {actual}");
            }
        }

        public static void Contains(string part, string text, [CallerLineNumber] int line = 0)
        {
            if (!text.Contains(part))
            {
                throw new InvalidOperationException($"line {line}: no {part} in {text}");
            }
        }

        public static T Throws<T>(Func<object?> work, [CallerLineNumber] int line = 0) where T : Exception
        {
            try
            {
                work();
            }
            catch (T error)
            {
                return error;
            }
            throw new InvalidOperationException($"line {line}: no {typeof(T).Name} was thrown");
        }

        public static void Fails(
            ErrorKind kind, string part, Func<object?> work, [CallerLineNumber] int line = 0)
        {
            var error = Throws<LevelbreederException>(work, line);
            Equal(kind, error.Kind, line);
            Contains(part, error.Message, line);
        }
    }
}
