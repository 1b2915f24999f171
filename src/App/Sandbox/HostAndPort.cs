using System.Net;
using System.Net.Sockets;

namespace StoryGen.Apps;

/// <summary>
/// An item of <c>Reachable</c>, or the target of a connection. A Unix socket's path is a host with no port.
/// </summary>
internal sealed record HostAndPort(string Host, int? Port)
{
    private bool IsLoopback =>
        Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address));

    public static HostAndPort Parse(string text)
    {
        if (text?.StartsWith('/') == true)
        {
            return new(text, Port: null);
        }

        // A scheme with no port of its own, so that none is assumed.
        return
            Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var url)
            && url is { PathAndQuery: "/", UserInfo: "", Host.Length: > 0 }
            && url.HostNameType != UriHostNameType.Basic
            ? new(url.IdnHost, url.Port < 0 ? null : url.Port)
            : throw new StoryException(
                $"Reachable has {ValueText.Of(text)}. Give a host with its port, such as \"localhost:6379\", a host "
                    + "alone, or the path of a Unix socket."
            );
    }

    public static HostAndPort Of(Uri address) => new(address.IdnHost, address.Port);

    public static HostAndPort Of(EndPoint? target) =>
        target switch
        {
            IPEndPoint ip => new(ip.Address.ToString(), ip.Port),
            UnixDomainSocketEndPoint path => new(path.ToString(), Port: null),
            _ => new("an unknown address", Port: null),
        };

    public bool Covers(HostAndPort target) =>
        (Port is null || Port == target.Port)
        && (Host.Equals(target.Host, StringComparison.OrdinalIgnoreCase) || (IsLoopback && target.IsLoopback));

    /// <summary>Whether settings name it, perhaps with the port in a setting of its own.</summary>
    public bool IsNamedIn(IReadOnlyCollection<string> values)
    {
        string[] names = IsLoopback ? ["localhost", "127.0.0.1", "::1"] : [Host];
        return names.Any(Has) && (!IsLoopback || Port is null or 1433 or 3306 or 5432 or 6379 || Has($"{Port}"));

        bool Has(string word) =>
            values.Any(value =>
                Regex.IsMatch(value, $@"(?<![\w.-]){Regex.Escape(word)}(?![\w.-])", RegexOptions.IgnoreCase)
            );
    }

    public override string ToString() =>
        Port is null ? Host
        : Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}"
        : $"{Host}:{Port}";
}
