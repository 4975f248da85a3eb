using System.Diagnostics;
using System.Text.Json.Nodes;
using StreamJsonRpc;

namespace Qzy.Package.Tests.Harness;

/// <summary>csharp-ls, with one file open in it. It runs a project's analyzers, but offers only Roslyn's own fixes.</summary>
internal sealed class LanguageServer : IAsyncDisposable
{
    private readonly Process process;
    private readonly JsonRpc rpc;
    private readonly string uri;
    private int version;

    private LanguageServer(string folder, string file)
    {
        process = Command.Start(folder, Path.Combine(SlowFactAttribute.Tools, "csharp-ls"));
        process.BeginErrorReadLine();
        uri = new Uri(file).AbsoluteUri;
        rpc = new(new HeaderDelimitedMessageHandler(
            process.StandardInput.BaseStream, process.StandardOutput.BaseStream, new SystemTextJsonFormatter()));
        rpc.AddLocalRpcMethod("workspace/configuration", (JsonArray items) => items.Select(_ => new { analyzersEnabled = true }).ToList());
        rpc.AddLocalRpcMethod("client/registerCapability", (JsonArray registrations) => { });
        rpc.StartListening();
    }

    public static async Task<LanguageServer> StartAsync(string folder, string file)
    {
        var server = new LanguageServer(folder, file);
        var capabilities = new { workspace = new { configuration = true }, textDocument = new { diagnostic = new { } } };
        await server.rpc.InvokeWithParameterObjectAsync("initialize", new { rootUri = new Uri(folder).AbsoluteUri, capabilities });
        await server.rpc.NotifyWithParameterObjectAsync("initialized", new { });
        var textDocument = new { server.uri, languageId = "csharp", server.version, text = await File.ReadAllTextAsync(file) };
        await server.rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new { textDocument });
        return server;
    }

    public Task EditAsync(string text) => rpc.NotifyWithParameterObjectAsync(
        "textDocument/didChange", new { textDocument = new { uri, version = ++version }, contentChanges = new[] { new { text } } });

    public async Task<List<JsonNode>> FindingsAsync()
    {
        var report = await rpc.InvokeWithParameterObjectAsync<JsonNode>("textDocument/diagnostic", new { textDocument = new { uri } });
        return [.. report["items"].AsArray().Where(item => ((string)item["code"]).StartsWith("QZY", StringComparison.Ordinal))];
    }

    public async ValueTask DisposeAsync()
    {
        rpc.Dispose();
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
