#nullable enable

using System;
using System.Runtime.InteropServices;

namespace Levelbreeder
{
    // The runtime holds a SafeHandle open during each call that takes it, so disposing of it on
    // another thread frees nothing until those calls return.
    internal abstract class Handle : SafeHandle
    {
        // IsClosed stays false while calls overlap, which could be for ever.
        private volatile bool disposed;

        protected Handle() : base(IntPtr.Zero, true)
        {
        }

        public override bool IsInvalid => handle == IntPtr.Zero;

        internal void ThrowIfDisposed(string owner)
        {
            if (disposed)
            {
                throw new ObjectDisposedException(owner);
            }
        }

        protected override void Dispose(bool disposing)
        {
            disposed = true;
            base.Dispose(disposing);
        }
    }

    internal sealed class DatabaseHandle : Handle
    {
        protected override bool ReleaseHandle()
        {
            Native.lb_database_free(handle);
            return true;
        }
    }

    internal sealed class LevelHandle : Handle
    {
        protected override bool ReleaseHandle()
        {
            Native.lb_level_free(handle);
            return true;
        }
    }

    internal sealed class ExportHandle : Handle
    {
        protected override bool ReleaseHandle()
        {
            Native.lb_export_free(handle);
            return true;
        }
    }
}
