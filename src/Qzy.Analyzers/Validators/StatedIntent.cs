using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Validators;

/// <summary>Reads from names and messages whether a check is about all of a value, or only about a part of it.</summary>
internal static class StatedIntent
{
    /// <summary>Whether a name says that it validates, as <c>IsValidCode</c> and <c>CodeValidator</c> do.</summary>
    public static bool SaysItValidates(string name) => Words.HasAny(name, "valid", "invalid", "validate", "validation", "validator");

    /// <summary>Whether a name asks if all of a string has a well-known format, as <c>IsEmail</c> and <c>IsDigitsOnly</c> do.</summary>
    public static bool AsksForFormat(string name)
    {
        if (!name.StartsWith("Is", StringComparison.Ordinal))
            return false;

        // IsReadOnly asks for no format.
        return Words.EndsInAny(name, "only")
            ? Words.HasAny(name, "digit", "digits", "number", "numbers", "numeric", "letter", "letters", "alpha", "alphanumeric", "hex")
            : Words.EndsInAny(name, "email", "numeric", "alphanumeric", "digits", "guid", "uuid", "hex");
    }

    /// <summary>Whether a name is that of a longer text, in which even a validator only looks for things.</summary>
    public static bool NamesLongText(string name) => Words.HasAny(
        name, "output", "content", "html", "body", "response", "message", "log", "agent", "browser", "sql", "query", "document");

    /// <summary>Whether the code stands in a rule chain, in a guard that throws, or in a member that says that it validates.</summary>
    public static bool IsInValidator(SyntaxNode code)
    {
        var names = Enclosing.Member(code).ChildTokens().Concat(Enclosing.Statement(code).DescendantTokens());
        return names.Any(name => name.ValueText is "RuleFor" or "throw" || SaysItValidates(name.ValueText));
    }

    /// <summary>Whether its method's name, or the message beside it, speaks of what a value contains, starts with or ends in.</summary>
    public static bool SpeaksOfPart(SyntaxNode check)
    {
        var texts = Enclosing.Statement(check).DescendantTokens().Select(token => token.Value).OfType<string>();
        var name = check.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.Identifier.ValueText;
        var said = string.Join(" ", texts.Where(text => text.Contains(" ")));
        if (Words.HasAny($"{name} {said}", "starts", "begins", "ends", "prefix", "suffix") || Words.HasAny(said, "start", "begin", "end"))
            return true;

        return Words.HasAny($"{name} {said}", "contain", "contains", "include", "includes")
            && !Words.HasAny(said, "only", "exactly", "invalid", "illegal");
    }

    /// <summary>Whether it may ask for one of the kinds of character that a password must have, or only keep out a blank.</summary>
    public static bool MayAskForIngredient(SyntaxNode check)
    {
        var around = $"{check.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.Identifier} {Enclosing.Statement(check)}";
        return Words.HasAny(around, "password", "passphrase", "pwd", "pass", "secret", "least", "has", "missing", "blank", "empty");
    }
}
