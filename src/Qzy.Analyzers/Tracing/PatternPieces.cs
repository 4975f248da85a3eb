using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells whether a parameter or a member gets only text that the programmer has chosen: a piece of a pattern, a known word, or
/// something that is escaped already. It only ever keeps a finding back.
/// </summary>
internal sealed class PatternPieces(Resolver resolver)
{
    /// <summary>A value is seldom handed through more methods than this on its way into a pattern.</summary>
    private const int MaxDepth = 3;

    private Codebase Codebase => resolver.Codebase;

    public bool MayBeIn(IOperation read) => MayBeIn(read, depth: 0);

    private static bool SpeaksOfPattern(string code) => PatternNames.AreIn(code) || Words.HasAny(code, "escape");

    private bool MayBeIn(IOperation read, int depth) =>
        IsChosen(read.WithoutConversions(), depth)
        || resolver.NewTracer().SourcesOf(TracedValue.Of(read)).Exists(source => IsChosen(source.Operation.WithoutConversions(), depth));

    private bool IsChosen(IOperation source, int depth)
    {
        if (SpeaksOfPattern(source.Syntax.ToString()))
            return true;

        return source switch
        {
            { ConstantValue: { HasValue: true, Value: var value } } => value is not (null or ""),
            IFieldReferenceOperation { Field.Name: nameof(string.Empty) } => false,
            IParameterReferenceOperation { Parameter: var parameter } => depth == MaxDepth || IsGivenPieces(parameter, depth),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } table } => IsChosen(table, depth),
            IArrayElementReferenceOperation { ArrayReference: var table } => IsChosen(table, depth),
            IMemberReferenceOperation { Member: var member } => member.IsStatic || IsSetToPieces(member),
            IInvocationOperation { TargetMethod: var method } => !method.ContainingType.IsInFramework(),
            _ => source.IsUnresolved(),
        };
    }

    /// <summary>Whether the project calls the method, and only with chosen text; or once with what is plainly a pattern.</summary>
    private bool IsGivenPieces(IParameterSymbol parameter, int depth)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction } method)
            return false;

        var arguments = new HolderReads(Codebase).Of(method)
            .Select(call => call?.CallArguments().At(parameter.Ordinal))
            .OfType<IOperation>()
            .ToList();
        if (arguments.Exists(argument => resolver.Text(argument)?.Value.IndexOfAny(['\\', '|', '[']) >= 0))
            return true;

        return arguments.Count > 0 && arguments.TrueForAll(argument => MayBeIn(argument, depth + 1));
    }

    /// <summary>An overridable member holds a setting of the code, and so does one whose type gives it text of its own.</summary>
    private bool IsSetToPieces(ISymbol member)
    {
        // The parts of a URI, and the names of types and members, have few of the characters that matter.
        if (!Codebase.Compilation.Declares(member))
            return member.ContainingType.Name is "Uri" or "Type" or "MemberInfo";
        if (member.IsAbstract || member.IsVirtual || member.IsOverride)
            return true;

        var assignments = Codebase.Declarations.PartsOf(member.ContainingType)
            .SelectMany(part => Codebase.Assignments.TargetsNamed(member.Name, part))
            .Select(target => target.Parent);
        return assignments.Append(Codebase.Declarations.SyntaxOf(member))
            .SelectMany(code => code?.DescendantTokens(node => node is not AttributeListSyntax) ?? [])
            .Any(token => IsText(token) || SpeaksOfPattern(token.ValueText));

        static bool IsText(SyntaxToken token) =>
            token is { Value: string and not "", Parent: LiteralExpressionSyntax or InterpolatedStringTextSyntax };
    }
}
