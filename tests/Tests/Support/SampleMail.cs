using MimeKit;

namespace MemoPipeline.Tests.Support;

/// <summary>E-mails to test with.</summary>
internal static class SampleMail
{
    public const string Sender = "alerts@example.com";

    public static byte[] Memo(int number = 70001) => Encoding.UTF8.GetBytes(SampleMemos.SpinOff.Swap("70001", number.Plain()));

    /// <summary>A memo with roots of its own, so that it is in no other's family.</summary>
    public static byte[] Numbered(int i, string from = Sender)
    {
        var root = $"Q{(char)('A' + (i / 676))}{(char)('A' + (i / 26 % 26))}{(char)('A' + (i % 26))}";
        var memo = Encoding.UTF8.GetString(Memo(70001 + i)).Swap("ALDW", root);
        return Of($"OCC memo {70001 + i}", "See attached.", from, ("memo.txt", Encoding.UTF8.GetBytes(memo)));
    }

    public static byte[] Of(string subject, string text, params (string Name, byte[] Bytes)[] files) =>
        Of(subject, text, Sender, files);

    public static byte[] Of(string subject, string text, string from, params (string Name, byte[] Bytes)[] files)
    {
        var body = new BodyBuilder { TextBody = text };
        Array.ForEach(files, file => body.Attachments.Add(file.Name, file.Bytes, new ContentType("application", "octet-stream")));
        return Of(subject, body.ToMessageBody(), from);
    }

    public static byte[] Of(string subject, MimeEntity body, string from = Sender)
    {
        var message = new MimeMessage
        {
            Subject = subject,
            Body = body,
            Date = new(2026, 3, 2, 21, 30, 0, TimeSpan.FromHours(-6)),
        };
        message.Headers[HeaderId.From] = from;
        using var bytes = new MemoryStream();
        message.WriteTo(bytes);
        return bytes.ToArray();
    }
}
