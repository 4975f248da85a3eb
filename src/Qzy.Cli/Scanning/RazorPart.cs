using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Cli.Scanning;

/// <summary>
/// The markup of a Razor component is a part of its class, and may assign its private fields. No generator runs here, so the
/// analyzer gets the markup's words as disabled code. It then assumes nothing of the members that they name.
/// </summary>
internal static partial class RazorPart
{
    /// <summary>Null if the file has no partial class.</summary>
    public static string? StandIn(SyntaxTree codeBehind, string markup)
    {
        var component = codeBehind.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()
            .FirstOrDefault(type => type.Modifiers.Any(SyntaxKind.PartialKeyword));
        if (component is null)
            return null;

        var words = string.Join(' ', Word().Matches(markup).Select(word => word.Value).Distinct());
        var part = $"partial class {component.Identifier}{component.TypeParameterList}\n{{\n#if false\n{words}\n#endif\n}}";
        return component.Ancestors().OfType<BaseNamespaceDeclarationSyntax>()
            .Aggregate(part, (inner, space) => $"namespace {space.Name} {{ {inner} }}");
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
