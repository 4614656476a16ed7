using System.ComponentModel;
using System.Diagnostics;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Store.Files;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Another process of this program, which reads the files that it is sent and keeps nothing.</summary>
internal sealed class IsolatedReader : IDisposable
{
    /// <summary>The hidden command under which the program reads files for another.</summary>
    public const string Command = "read-in-isolation";

    private readonly Process process;

    private IsolatedReader(Process process) => this.process = process;

    /// <summary>Null if it does not start, which is no file's fault.</summary>
    public static IsolatedReader? Start()
    {
        try
        {
            var reader = new IsolatedReader(Process.Start(ThisProgram())!);
            reader.process.BeginErrorReadLine();
            if (reader.Answers())
            {
                return reader;
            }

            reader.Dispose();
            return null;
        }
        catch (Exception e) when (e is Win32Exception or IOException)
        {
            return null;
        }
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

    public bool Survives(StoredFile file, byte[] bytes)
    {
        try
        {
            var writer = new BinaryWriter(process.StandardInput.BaseStream);
            writer.Write(true);
            writer.Write(file.Name);
            writer.Write(bytes.Length);
            writer.Write(bytes);
            writer.Flush();
            return Answers();
        }
        catch (IOException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    private bool Answers() => process.StandardOutput.BaseStream.ReadByte() > 0;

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
