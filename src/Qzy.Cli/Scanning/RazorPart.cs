using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Cli.Scanning;

/// <summary>
/// The markup of a Razor component is a part of its class, and may assign its private fields. Where it is not compiled, the
/// analyzer gets its words as disabled code. It then assumes nothing of the members that they name.
/// </summary>
internal static partial class RazorPart
{
    public const string Component = "Microsoft.AspNetCore.Components.ComponentBase";

    /// <summary>The generator takes the attributes of a component that it does not know, such as <c>@bind-Value</c>, for plain text.</summary>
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

        // The question marks keep it from parsing, so each word may be declared and assigned.
        var words = $"?? {string.Join(' ', Word().Matches(markup).Select(word => word.Value).Distinct())}";
        var part = $"partial class {component.Identifier}{component.TypeParameterList}\n{{\n#if false\n{words}\n#endif\n}}";
        return component.Ancestors().OfType<BaseNamespaceDeclarationSyntax>()
            .Aggregate(part, (inner, space) => $"namespace {space.Name} {{ {inner} }}");
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
