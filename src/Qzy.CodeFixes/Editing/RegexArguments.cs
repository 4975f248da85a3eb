using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Editing;

/// <summary>Gives a call or an attribute that takes a pattern other options, or a time-out.</summary>
/// <param name="call">The call, the creation or the attribute.</param>
/// <param name="types">The library's types.</param>
/// <param name="model">The model of its file.</param>
internal sealed class RegexArguments(IOperation call, KnownTypes types, SemanticModel model)
{
    /// <summary>The arguments, in the order of the text.</summary>
    private List<SyntaxNode> Written => field ??=
    [
        .. call.Syntax.ChildNodes()
            .Where(list => list is ArgumentListSyntax or AttributeArgumentListSyntax)
            .SelectMany(list => list.ChildNodes()),
    ];

    /// <summary>After an argument that is named, and perhaps out of its place, only named ones may follow.</summary>
    private bool AreNamed => Written.Exists(argument => argument.ChildNodes().Any(part => part is NameColonSyntax));

    private IOperation? Options => call.CallArguments().Named("options");

    public string NameOf(ITypeSymbol type) => type.ToMinimalDisplayString(model, call.Syntax.SpanStart);

    public TextChange WithOption(string name)
    {
        var option = Option(name);
        if (Options is not { } given)
            return Add(Written[Written.Count - 1], Argument("options", option));
        if (given is IFieldReferenceOperation { Field.Name: "None" } || given.Syntax is LiteralExpressionSyntax)
            return Edit(given.Syntax.Span, option);
        var needsParentheses = given.Syntax is not (SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax)
            && !given.Syntax.IsKind(SyntaxKind.BitwiseOrExpression);
        return Edit(given.Syntax.Span, needsParentheses ? $"({given.Syntax}) | {option}" : $"{given.Syntax} | {option}");
    }

    /// <summary>Every overload with a time-out has it right after the options.</summary>
    public TextChange WithTimeout(string parameter, string value)
    {
        if (call.CallArguments().Named(parameter) is { } given)
            return Edit(given.Syntax.Span, value);
        var (timeout, last) = (Argument(parameter, value), Written[Written.Count - 1]);
        if (Options is not { } options)
            return Add(last, $"{Argument("options", Option("None"))}, {timeout}");
        return Add(AreNamed ? last : Written.First(argument => argument.Contains(options.Syntax)), timeout);
    }

    /// <summary>Only for an attribute.</summary>
    public TextChange WithProperty(string name, string value) => Add(Written[Written.Count - 1], $"{name} = {value}");

    private string Option(string name) => $"{NameOf(types.RegexOptions!)}.{name}";

    private string Argument(string parameter, string value) => AreNamed ? $"{parameter}: {value}" : value;

    private TextChange Add(SyntaxNode after, string argument) => Edit(new TextSpan(after.Span.End, 0), $", {argument}");

    /// <summary>The edit spans the whole call, since its name is meant to stand for another overload afterwards.</summary>
    private TextChange Edit(TextSpan part, string text)
    {
        var (whole, start) = (call.Syntax, part.Start - call.Syntax.SpanStart);
        return new TextChange(whole.Span, whole.ToString().Remove(start, part.Length).Insert(start, text));
    }
}
