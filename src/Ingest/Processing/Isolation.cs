using System.ComponentModel;
using System.Diagnostics;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;

namespace MemoPipeline.Ingest.Processing;

/// <summary>
/// Finds out whether a file kills the process that reads it. That is the only evidence on which one is set aside: being in
/// hand at a kill, a restart or a full disk says nothing about a file.
/// </summary>
internal static class Isolation
{
    /// <summary>The hidden command under which the program reads files for another.</summary>
    public const string Command = "read-in-isolation";

    /// <summary>The reader itself may be killed from outside, once.</summary>
    private const int DeathsAsEvidence = 2;

    /// <summary>The ids of the files that kill their reader each time, alone in a new process.</summary>
    public static HashSet<long> Culprits(List<(StoredFile File, byte[] Bytes)> suspects)
    {
        var culprits = new HashSet<long>();
        for (var next = 0; next < suspects.Count && Survived(suspects[next..]) is { } survived; next++)
        {
            next += survived;
            if (next < suspects.Count && Enumerable.Range(0, DeathsAsEvidence).All(_ => Survived([suspects[next]]) == 0))
            {
                culprits.Add(suspects[next].File.Id);
            }
        }

        return culprits;
    }

    /// <summary>The other side: reads each file that comes, and answers with a byte when ready and after each.</summary>
    public static void Serve(Stream input, Stream output)
    {
        var extractor = new Extractor(ExtractionModel.Shipped);
        using var reader = new BinaryReader(input);
        for (output.WriteByte(1); input.ReadByte() > 0; output.WriteByte(1))
        {
            var file = new StoredFile { Name = reader.ReadString(), Insisted = true };
            FileReader.Read(file, reader.ReadBytes(reader.ReadInt32()), extractor);
        }
    }

    /// <summary>How many of the files a new process read before it died. Null if it never started, which is no file's fault.</summary>
    private static int? Survived(List<(StoredFile File, byte[] Bytes)> files)
    {
        int? survived = null;
        try
        {
            using var process = Process.Start(ThisProgram())!;
            process.BeginErrorReadLine();
            var answers = process.StandardOutput.BaseStream;
            using var writer = new BinaryWriter(process.StandardInput.BaseStream);
            survived = answers.ReadByte() > 0 ? 0 : null;
            for (; survived is { } done && done < files.Count; survived++)
            {
                Send(writer, files[done]);
                if (answers.ReadByte() < 0)
                {
                    break;
                }
            }
        }
        catch (Exception e) when (e is Win32Exception or IOException)
        {
            // What was counted so far stands.
        }

        return survived;
    }

    private static void Send(BinaryWriter writer, (StoredFile File, byte[] Bytes) file)
    {
        writer.Write(true);
        writer.Write(file.File.Name);
        writer.Write(file.Bytes.Length);
        writer.Write(file.Bytes);
        writer.Flush();
    }

    private static ProcessStartInfo ThisProgram()
    {
        var (path, library) = (Environment.ProcessPath, Path.Combine(AppContext.BaseDirectory, "memopipe.dll"));
        var start = Path.GetFileNameWithoutExtension(path) switch
        {
            "memopipe" => new ProcessStartInfo(path!, [Command]),
            "dotnet" => new ProcessStartInfo(path!, [library, Command]),
            _ => new ProcessStartInfo("dotnet", [library, Command]),
        };
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        return start;
    }
}
