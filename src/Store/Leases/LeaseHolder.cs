using System.Diagnostics;

namespace MemoPipeline.Store.Leases;

/// <summary>Names the process that holds a lease. Taking a live one for dead only has its files read twice, which is safe.</summary>
internal static class LeaseHolder
{
    private static readonly string Machine = Environment.MachineName + " ";

    public static string This { get; } = Machine + Environment.ProcessId.Plain();

    /// <summary>False for a process on another machine, whose lease has to lapse.</summary>
    public static bool IsDead(string holder)
    {
        if (!holder.StartsWith(Machine, StringComparison.Ordinal))
        {
            return false;
        }

        try
        {
            using var process = Process.GetProcessById(Numbers.ParseInt(holder.AsSpan(Machine.Length)));
            return process.HasExited;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }
}
