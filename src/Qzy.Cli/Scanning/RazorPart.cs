using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Cli.Scanning;

/// <summary>
/// The markup of a Razor component is a part of its class, and may assign its private fields. Where it is not compiled, the
/// analyzer gets disabled code that assigns each of its words.
/// </summary>
internal static partial class RazorPart
{
    public const string Component = "Microsoft.AspNetCore.Components.ComponentBase";

    /// <summary>The generator takes the attributes of an unknown component, such as <c>@bind-Value</c>, for plain text.</summary>
    public static string? StandInForPlainText(SyntaxTree generated)
    {
        var texts = generated.GetRoot().DescendantTokens()
            .Where(token => token.IsKind(SyntaxKind.StringLiteralToken) && !RazorCode.IsWritten(generated, token.SpanStart));
        return StandIn(generated, string.Join(' ', texts.Select(text => text.ValueText)));
    }

    /// <summary>Null if the file has no partial class.</summary>
    public static string? StandIn(SyntaxTree codeBehind, string markup)
    {
        var component = codeBehind.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()
            .FirstOrDefault(type => type.Modifiers.Any(SyntaxKind.PartialKeyword));
        if (component is null)
            return null;

        var words = Word().Matches(markup).Select(word => word.Value).Distinct().Where(SyntaxFacts.IsValidIdentifier);
        var writes = string.Concat(words.Select(word => $"@{word} = default;"));
        var part = $"partial class {component.Identifier}{component.TypeParameterList}\n{{\n#if false\n{writes}\n#endif\n}}";
        return component.Ancestors().OfType<BaseNamespaceDeclarationSyntax>()
            .Aggregate(part, (inner, space) => $"namespace {space.Name} {{ {inner} }}");
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
