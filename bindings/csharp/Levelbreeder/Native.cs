#nullable enable

using System;
using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using System.Text;

namespace Levelbreeder
{
    // Mirrors levelbreeder.h. Text crosses as bytes, since runtimes marshal strings differently.
    internal static class Native
    {
#if (UNITY_IOS || UNITY_TVOS || UNITY_WEBGL) && !UNITY_EDITOR
        private const string Library = "__Internal";
#else
        private const string Library = "levelbreeder_c";
#endif
        private const CallingConvention Cdecl = CallingConvention.Cdecl;

        private static readonly UTF8Encoding StrictUtf8 = new UTF8Encoding(false, true);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_last_error();

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern ErrorKind lb_last_error_kind();

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void lb_string_free(IntPtr text);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern DatabaseHandle lb_database_from_bytes(byte[] bytes, UIntPtr length);

#if UNITY_WEBGL && !UNITY_EDITOR
        // WebAssembly builds lack this function, so importing it would fail the link.
        internal static DatabaseHandle lb_database_open(byte[] path) =>
            throw new LevelbreederException(ErrorKind.Io, "a page has no files; use FromBytes");
#else
        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern DatabaseHandle lb_database_open(byte[] path);
#endif

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern DatabaseHandle lb_database_starters(byte[] game);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_database_game(DatabaseHandle database);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern UIntPtr lb_database_generator_count(DatabaseHandle database);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_database_generator_name(DatabaseHandle database, UIntPtr index);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void lb_database_free(IntPtr database);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern LevelHandle lb_level_new_with(
            DatabaseHandle database, UIntPtr generator, ulong seed,
            uint width, uint height, uint depth, float maxDifficulty);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern UIntPtr lb_level_width(LevelHandle level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern UIntPtr lb_level_height(LevelHandle level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_level_cells(LevelHandle level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_level_legend(LevelHandle level, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_level_objects(LevelHandle level, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_level_metrics(LevelHandle level, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern float lb_level_difficulty(LevelHandle level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_level_replay(LevelHandle level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_level_to_json(LevelHandle level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void lb_level_free(IntPtr level);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern ExportHandle lb_level_export(LevelHandle level, byte[] format);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr lb_export_files(ExportHandle files, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void lb_export_free(IntPtr files);

        // The library keeps a failure for each thread, so this must come straight after the call.
        internal static LevelbreederException LastError() =>
            new LevelbreederException(lb_last_error_kind(), ReadText(lb_last_error()));

        internal static T Checked<T>(T handle) where T : Handle
        {
            if (!handle.IsInvalid)
            {
                return handle;
            }
            using (handle)
            {
                throw LastError();
            }
        }

        internal static IntPtr Checked(IntPtr pointer) =>
            pointer != IntPtr.Zero ? pointer : throw LastError();

        internal static byte[] Utf8(string text, string name)
        {
            if (text is null)
            {
                throw new ArgumentNullException(name);
            }
            byte[] bytes;
            try
            {
                bytes = StrictUtf8.GetBytes(text + "\0");
            }
            catch (EncoderFallbackException)
            {
                throw LevelbreederException.Invalid($"the {name} holds half of a surrogate pair");
            }
            // The library would read only up to the zero, and so might open another file.
            if (Array.IndexOf(bytes, (byte)0) < bytes.Length - 1)
            {
                throw LevelbreederException.Invalid($"the {name} holds a zero character");
            }
            return bytes;
        }

        internal static string ReadText(IntPtr text)
        {
            Checked(text);
            int length = 0;
            while (Marshal.ReadByte(text, length) != 0)
            {
                length++;
            }
            return Encoding.UTF8.GetString(ReadBytes(text, length));
        }

        internal static byte[] ReadBytes(IntPtr start, int length)
        {
            var bytes = new byte[length];
            Marshal.Copy(Checked(start), bytes, 0, length);
            return bytes;
        }

        internal static ReadOnlyCollection<T> ReadList<TRaw, T>(
            IntPtr start, UIntPtr count, Func<TRaw, T> convert) where TRaw : struct
        {
            Checked(start);
            int size = Marshal.SizeOf<TRaw>();
            var items = new T[ToInt(count)];
            for (int index = 0; index < items.Length; index++)
            {
                items[index] = convert(Marshal.PtrToStructure<TRaw>(start + index * size));
            }
            return Array.AsReadOnly(items);
        }

        internal static int ToInt(UIntPtr size) => checked((int)size.ToUInt64());

#pragma warning disable CS0649 // The library fills these in.
        [StructLayout(LayoutKind.Sequential)]
        internal struct LbFile
        {
            public IntPtr Path;
            public IntPtr Bytes;
            public UIntPtr Length;
        }

        [StructLayout(LayoutKind.Sequential)]
        internal struct LbLegendEntry
        {
            public IntPtr Name;
            public int Symbol;
            public int Colour;
        }

        [StructLayout(LayoutKind.Sequential)]
        internal struct LbObject
        {
            public IntPtr Name;
            public ObjectKind Kind;
            public int Column;
            public int Row;
        }

        [StructLayout(LayoutKind.Sequential)]
        internal struct LbMetric
        {
            public IntPtr Name;
            public float Value;
        }
#pragma warning restore CS0649
    }
}
