namespace Qzy.CodeFixes.Tests.Manual;

public class SampleTests
{
    private static readonly string[] Samples = ["LogParser", "Router", "SignUp"];

    [Fact]
    public async Task The_samples_have_the_warnings_on_record()
    {
        var findings = await Task.WhenAll(Samples.Select(sample => Open(sample).FindingsAsync()));
        Pinned.Check("samples/warnings.txt", string.Concat(findings.SelectMany(ofOne => ofOne).Select(finding =>
        {
            var (path, start) = (finding.Location.SourceTree.FilePath, finding.Location.GetLineSpan().StartLinePosition);
            return $"{path[Editor.Folder.Length..]}({start.Line + 1},{start.Character + 1}): {finding.Printed()}\n";
        })));
    }

    /// <summary>With the Strict preset, as the samples build.</summary>
    private static Project Open(string sample) => Editor
        .Open(Directory.GetFiles(Checkout.PathOf($"samples/{sample}"), "*.cs")
            .Select(file => ($"{sample}/{Path.GetFileName(file)}", File.ReadAllText(file))))
        .WithEditorConfig(Checkout.Read("nuget/build/Strict.globalconfig"))
        .Project;
}
