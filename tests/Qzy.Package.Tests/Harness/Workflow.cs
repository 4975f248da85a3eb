using YamlDotNet.RepresentationModel;

namespace Qzy.Package.Tests.Harness;

/// <summary>The sample for GitHub Actions.</summary>
internal static class Workflow
{
    public const string File = "samples/ci/github-actions.yml";

    public static YamlMappingNode Root { get; } = Read();

    public static YamlMappingNode Job(string name) => (YamlMappingNode)Root["jobs"][name];

    /// <summary>The script of a job's step, by the start of the step's name.</summary>
    public static string Script(string job, string step) => (string)((YamlSequenceNode)Job(job)["steps"]).Cast<YamlMappingNode>()
        .Single(one => one.Children.TryGetValue("name", out var name) && ((string)name).StartsWith(step, StringComparison.Ordinal))["run"];

    private static YamlMappingNode Read()
    {
        var workflow = new YamlStream();
        workflow.Load(new StringReader(Checkout.Read(File)));
        return (YamlMappingNode)workflow.Documents[0].RootNode;
    }
}
