using MemoPipeline.Store.Files;

namespace MemoPipeline.Ingest.Processing;

/// <summary>
/// Finds out whether a file kills the process that reads it. That is the only evidence on which one is set aside: being in
/// hand at a kill, a restart or a full disk says nothing about a file.
/// </summary>
internal sealed class CrashDetector : IDisposable
{
    /// <summary>The reader itself may be killed from outside, once.</summary>
    private const int DeathsAsEvidence = 2;

    /// <summary>Serves for one file after another until it dies, since starting it costs as much as reading a hundred.</summary>
    private IsolatedReader? shared;

    /// <summary>Whether the file kills its reader each time, alone in a new process.</summary>
    public bool IsCulprit(StoredFile file, byte[] bytes)
    {
        shared ??= IsolatedReader.Start();
        if (shared is null || shared.Survives(file, bytes))
        {
            return false;
        }

        shared.Dispose();
        shared = null;
        return Enumerable.Range(0, DeathsAsEvidence).All(_ => KillsNewReader(file, bytes));
    }

    public void Dispose() => shared?.Dispose();

    private static bool KillsNewReader(StoredFile file, byte[] bytes)
    {
        using var reader = IsolatedReader.Start();
        return reader is not null && !reader.Survives(file, bytes);
    }
}
