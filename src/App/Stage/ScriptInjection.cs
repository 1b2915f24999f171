using Microsoft.AspNetCore.Http.Features;
using StoryGen.Http;
using StoryGen.Server;

namespace StoryGen.Apps;

/// <summary>A response's body that puts StoryGen's script first in the head of an HTML document.</summary>
internal sealed partial class ScriptInjection(HttpResponse response, Stream body) : Stream
{
    public const string Path = Site.Prefix + "app.js";

    private static readonly string Nonce = StoryHost.NewPageId();
    private static readonly string[] CoreScripts = ["stage.js", "findings.js", "script-elements.js"];
    private static readonly Lazy<string> Script = new(() =>
        string.Concat([
            ReadOwn("boot-cache.js"),
            ReadOwn("passkeys.js"),
            .. CoreScripts.Select(EmbeddedFiles.ReadText),
            ReadOwn("app.js"),
        ])
    );

    private bool _hasBegun;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private bool IsHtml => response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true;

    public static Task ServeScriptAsync(HttpResponse response, string storageSeed) =>
        StorageSeed.ServeAsync(response, Script.Value + storageSeed);

    public static async Task AroundAsync(HttpContext context, Func<Task> respond)
    {
        context.Request.Headers.Remove("Accept-Encoding");
        var real = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        var injection = new ScriptInjection(context.Response, real.Stream);
        var ours = new StreamResponseBodyFeature(injection, real);
        context.Response.OnStarting(() =>
        {
            if (injection.IsHtml)
            {
                context.Response.ContentLength = null;
                context.Response.Headers.ContentSecurityPolicy = context
                    .Response.Headers.ContentSecurityPolicy.OfType<string>()
                    .Select(policy => AllowScript(policy, context.Request))
                    .ToArray();
            }

            return Task.CompletedTask;
        });
        context.Features.Set<IHttpResponseBodyFeature>(ours);
        try
        {
            await respond();
            await (
                context.Response.HasStarted || ours.Writer.UnflushedBytes > 0
                    ? ours.CompleteAsync()
                    : Task.CompletedTask
            );
        }
        finally
        {
            context.Features.Set(real);
        }
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        // Latin-1 gives one character for each byte, so a position in the text is one in the buffer.
        if (
            !buffer.IsEmpty
            && !Interlocked.Exchange(ref _hasBegun, true)
            && IsHtml
            && Head().Match(Encoding.Latin1.GetString(buffer.Span)) is { Success: true } head
        )
        {
            await body.WriteAsync(buffer[..(head.Index + head.Length)], cancellationToken);
            await body.WriteAsync(
                Encoding.ASCII.GetBytes($"""<script nonce="{Nonce}" src="{Path}"></script>"""),
                cancellationToken
            );
            buffer = buffer[(head.Index + head.Length)..];
        }

        await body.WriteAsync(buffer, cancellationToken);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Write(byte[] buffer, int offset, int count) => body.Write(buffer, offset, count);

    public override Task FlushAsync(CancellationToken cancellationToken) => body.FlushAsync(cancellationToken);

    public override void Flush() => body.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>
    /// Adds our script to a policy and changes nothing else. A first nonce would switch <c>'unsafe-inline'</c> off.
    /// </summary>
    private static string AllowScript(string policy, HttpRequest request) =>
        ScriptSources()
            .Replace(policy, directive =>
                directive.Value.Contains("'nonce-", StringComparison.Ordinal)
                || directive.Value.Contains("'strict-dynamic'", StringComparison.Ordinal)
                    ? $"{directive.Value} 'nonce-{Nonce}'"
                    : $"{directive.Value.Replace("'none'", "", StringComparison.Ordinal)} http://{request.Host}{Path}"
            );

    [GeneratedRegex(@"(?<=^|[;,])\s*(script-src(-elem)?|default-src)(?=[\s;,]|$)[^;,]*", RegexOptions.IgnoreCase)]
    private static partial Regex ScriptSources();

    private static string ReadOwn(string name) => EmbeddedFiles.ReadText(typeof(ScriptInjection).Assembly, name);

    [GeneratedRegex(@"<head(\s[^>]*)?>", RegexOptions.IgnoreCase)]
    private static partial Regex Head();
}
