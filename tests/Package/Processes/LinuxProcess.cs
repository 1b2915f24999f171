using System.Globalization;
using System.Net;
using System.Runtime.InteropServices;

namespace StoryGen.Package.Tests;

internal enum Signal
{
    Interrupt = 2,
    Kill = 9,
}

internal sealed record TcpSocket(IPEndPoint Local, IPEndPoint Remote, bool IsListening);

/// <summary>A living process, as <c>/proc</c> shows it. Its id and its start tell it from any other.</summary>
internal sealed record LinuxProcess(int Id, int Parent, string Start)
{
    public string CommandLine => Read(Id, "cmdline").Replace('\0', ' ');

    public string Variables => Read(Id, "environ");

    public static IEnumerable<LinuxProcess> All() =>
        from folder in Directory.EnumerateDirectories("/proc")
        let id = int.TryParse(Path.GetFileName(folder), out var number) ? number : 0
        let fields = Read(id, "stat").Split(") ")[^1].Split(' ')
        where fields is [not ("Z" or "X"), _, ..]
        select new LinuxProcess(id, int.Parse(fields[1], CultureInfo.InvariantCulture), fields[19]);

    /// <summary>Signals a whole process group, as a terminal does.</summary>
    public static void SendToGroup(int leader, Signal signal) => Assert.AreEqual(0, SendSignal(-leader, signal));

    public bool Kill() => SendSignal(Id, Signal.Kill) == 0;

    public IReadOnlyList<TcpSocket> Sockets()
    {
        var open = UnlessGone(() => new DirectoryInfo($"/proc/{Id}/fd").GetFileSystemInfos(), [])
            .Select(file => UnlessGone(() => file.LinkTarget, null))
            .ToHashSet();
        return
        [
            .. from line in (Read(Id, "net/tcp") + Read(Id, "net/tcp6")).Split('\n')
            let fields = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            where fields.Length > 9 && open.Contains($"socket:[{fields[9]}]")
            select new TcpSocket(EndPoint(fields[1]), EndPoint(fields[2]), fields[3] == "0A"),
        ];
    }

    // The address comes as hexadecimal words of 32 bits, in the machine's byte order.
    private static IPEndPoint EndPoint(string text)
    {
        var address = new IPAddress([
            .. text.Split(':')[0]
                .Chunk(8)
                .SelectMany(word => BitConverter.GetBytes(Convert.ToUInt32(new string(word), 16))),
        ]);
        return new(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address, Convert.ToInt32(text.Split(':')[1], 16));
    }

    private static string Read(int id, string file) => UnlessGone(() => File.ReadAllText($"/proc/{id}/{file}"), "");

    private static T UnlessGone<T>(Func<T> read, T otherwise)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return otherwise;
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int id, Signal signal);
}
