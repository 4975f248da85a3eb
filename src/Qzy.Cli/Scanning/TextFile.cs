using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Cli.Scanning;

/// <summary>A file that is no C#, as a generator or an analyzer is given it.</summary>
internal sealed class TextFile(string path, string content) : AdditionalText
{
    private readonly SourceText text = SourceText.From(content, Encoding.UTF8, SourceHashAlgorithm.Sha256);

    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) => text;
}
