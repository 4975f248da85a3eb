using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Recognizes the places where a string is given as a pattern.</summary>
internal sealed class PatternSites(Resolver resolver)
{
    private const RegexOptions AllOptions =
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.Compiled
        | RegexOptions.IgnorePatternWhitespace | RegexOptions.ECMAScript | RegexOptions.RightToLeft;

    /// <summary>The kinds of operation that may be a site, or the text of a distant one.</summary>
    public static OperationKind[] Kinds =>
    [
        OperationKind.Invocation, OperationKind.ObjectCreation, OperationKind.FieldInitializer,
        OperationKind.PropertyInitializer, OperationKind.SimpleAssignment, OperationKind.Invalid, OperationKind.Literal,
    ];

    private Codebase Codebase => resolver.Codebase;
    private KnownTypes Types => Codebase.Types;

    /// <summary>
    /// A look that is far cheaper than finding out what a text is for: no rule finds fault with plain words.
    /// </summary>
    public static bool HasPatternSyntax(string text) => text.AsSpan().IndexOfAny("\\[(|^$.\b".AsSpan()) >= 0;

    /// <summary>Null if the operation takes no pattern.</summary>
    public PatternSite? At(IOperation operation)
    {
        if (operation is IObjectCreationOperation { Parent: IAttributeOperation } attribute && AtValidator(attribute) is { } site)
            return site;
        if (operation.CalledMethod() is { } method)
            return AtCall(operation, method) ?? AtUnmarkedLibrary(operation);
        if (operation is IInvalidOperation)
            return AtUnresolvedCall(operation) ?? AtUnmarkedLibrary(operation);

        var target = operation is ISimpleAssignmentOperation assignment
            ? (assignment.Target as IMemberReferenceOperation)?.Member
            : operation.AssignedHolder();
        return target is not null && operation.AssignedValue() is { } value ? AtMarked(operation, target, value) : null;
    }

    private static bool MayBeFaultyPattern(IOperation value)
    {
        if (value.ConstantValue.HasValue)
            return value.ConstantValue.Value is string text && HasPatternSyntax(text);
        return value.Kind is OperationKind.FieldReference or OperationKind.LocalReference
            or OperationKind.Binary or OperationKind.InterpolatedString;
    }

    /// <summary>The site of a value for something that is marked <c>[StringSyntax("Regex")]</c>.</summary>
    private static PatternSite? AtMarked(IOperation consumer, ISymbol target, IOperation value)
    {
        if (!value.Type.IsString() || !MayBeFaultyPattern(value))
            return null;
        if (target.GetAttributes().FirstOrDefault(MarksRegex) is not { } mark)
            return null;

        // Whoever makes the regex may add any options to those that the mark names, or that it is given.
        var named = OptionsNamedBy(mark);
        return new PatternSite(consumer, value, named, PatternUse.Unknown) { OpenOptions = AllOptions & ~named, IsOnlyMarked = true };
    }

    private static RegexOptions OptionsNamedBy(AttributeData mark) =>
        mark.ConstructorArguments is [_, { Kind: TypedConstantKind.Array, IsNull: false, Values: [var argument] }]
        && argument is { Kind: TypedConstantKind.Enum, Value: int options }
            ? (RegexOptions)options
            : RegexOptions.None;

    /// <summary>Libraries for older frameworks declare their own copy of the attribute, so it goes by name.</summary>
    private static bool MarksRegex(AttributeData attribute) => attribute is
    {
        AttributeClass.Name: "StringSyntaxAttribute",
        ConstructorArguments: [{ Kind: TypedConstantKind.Primitive, Value: "Regex" }, ..],
    };

    /// <summary>
    /// <c>[RegularExpression]</c>, or an attribute that hands one of its arguments on to that as it is.
    /// </summary>
    private PatternSite? AtValidator(IObjectCreationOperation attribute)
    {
        var pattern = RegularExpressionAttributes.PatternOf(attribute, Codebase);
        while (pattern is { Operation: IParameterReferenceOperation { Parameter.Ordinal: var position }, Call: { } call })
            pattern = call.Operation.CallArguments().At(position) is { } argument ? call.At(argument) : null;
        return pattern is { Call: null }
            ? new PatternSite(attribute, pattern.Operation, RegexOptions.None, PatternUse.WholeValue)
            : null;
    }

    private PatternSite? AtCall(IOperation call, IMethodSymbol method)
    {
        var mayBeFactory = false;
        foreach (var argument in call.CallArguments())
        {
            if (argument.Parameter is not { } parameter || !parameter.Type.IsString())
                continue;
            if (AtLibraryCall(call, method, argument) is { } known)
                return WithOptions(known, call.CallArguments().FirstOrDefault(one => one.Value.Type.Is(Types.RegexOptions))?.Value);
            if (argument.ArgumentKind != ArgumentKind.Explicit || !MayBeFaultyPattern(argument.Value))
                continue;

            // The input of a library call comes before its pattern, and is not marked.
            if (AtMarked(call, parameter, argument.Value) is { } marked)
                return AtFactory(call) ?? AtOnlySearch(call, parameter) ?? marked;
            mayBeFactory = true;
        }
        return mayBeFactory ? AtFactory(call) : null;
    }

    private PatternSite? AtLibraryCall(IOperation call, IMethodSymbol method, IArgumentOperation argument)
    {
        var type = method.ContainingType;
        if (method.Name == "Matches" && type.Is(Types.FluentValidators))
            return new PatternSite(call, argument.Value, RegexOptions.None, PatternUse.Test);
        if (argument.Parameter?.Name != "pattern")
            return null;

        if (type.Is(Types.GeneratedRegexAttribute))
            return new PatternSite(call, argument.Value, Resolver.GeneratorOptions, Use: null);
        if (type.Is(Types.RegularExpressionAttribute))
            return new PatternSite(call, argument.Value, RegexOptions.None, UseInAttribute(call));
        if (!type.Is(Types.Regex))
            return null;
        var use = method.MethodKind == MethodKind.Constructor
            ? (PatternUse?)null
            : PatternUses.OfCall(call.Syntax, method.Name);
        return new PatternSite(call, argument.Value, RegexOptions.None, use);
    }

    /// <summary>
    /// The base call of an attribute that validates in a way of its own says nothing about the pattern's use.
    /// </summary>
    private PatternUse UseInAttribute(IOperation call)
    {
        if (call is not IInvocationOperation || call.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } declaration)
            return PatternUse.WholeValue;
        var attribute = Codebase.Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration) as INamedTypeSymbol;
        return RegularExpressionAttributes.ValidatesByPattern(attribute, Types)
            ? PatternUse.WholeValue
            : PatternUse.Unknown;
    }

    private PatternSite? AtUnmarkedLibrary(IOperation call) => UnmarkedLibraries.PatternOf(call, Codebase.Compilation) is { } pattern
        ? new PatternSite(call, pattern, RegexOptions.None, PatternUse.Unknown) { OpenOptions = AllOptions, IsOnlyMarked = true }
        : null;

    private PatternSite? AtUnresolvedCall(IOperation operation)
    {
        if (UnresolvedRegexCall.Of(operation, Types) is not { Pattern: { } pattern } call)
            return null;
        var use = call.IsConstructor ? (PatternUse?)null : PatternUses.OfCall(operation.Syntax, call.Name);
        return WithOptions(new PatternSite(operation, pattern, RegexOptions.None, use), call.Options);
    }

    private PatternSite WithOptions(PatternSite site, IOperation? given)
    {
        if (given is null)
            return site;
        return resolver.Options(given) is { } options
            ? site with { Options = site.Options | options, OpenOptions = RegexOptions.None }
            : site with { OpenOptions = AllOptions };
    }

    /// <summary>A call of a method or a constructor that is sure to make a regex of one of its arguments.</summary>
    private PatternSite? AtFactory(IOperation call)
    {
        foreach (var (regex, holder) in RegexesMadeBy(call))
        {
            if (ArgumentIn(regex, call) is not { } given || IsMadeOnlySometimes(regex))
                continue;
            var use = holder is null ? (PatternUse?)null : resolver.Uses.OfHolder(holder);
            return new PatternSite(call, given, regex.Tree.Options, use) { MadeInFactory = regex };
        }
        return null;
    }

    /// <summary>A call of a method that does nothing with a marked parameter but to search with a regex that is made of it.</summary>
    private PatternSite? AtOnlySearch(IOperation call, IParameterSymbol parameter)
    {
        var body = Codebase.Declarations.BodyOf(call.CalledMethod()!);
        if (body?.Descendants().Where(part => parameter.Is(part.Variable())).ToList() is not [var read])
            return null;
        if (read.Ancestors().FirstOrDefault(outer => RegexCall.Of(outer, Types) is not null) is not { } search)
            return null;
        if (resolver.RegexOfCall(TracedValue.Of(call).Inside(search)) is not { } regex || ArgumentIn(regex, call) is not { } given)
            return null;
        return new PatternSite(call, given, regex.Tree.Options, PatternUse.Unknown) { MadeInFactory = regex };
    }

    /// <summary>The argument in which some of the regex's text is written.</summary>
    private static IOperation? ArgumentIn(KnownRegex regex, IOperation call) => call.CallArguments()
        .Select(argument => argument.Value)
        .FirstOrDefault(value => regex.Text.Pieces.Any(piece => value.Syntax.Contains(piece.Syntax)));

    /// <summary>As in <c>isRegex ? new Regex(text) : null</c>. The conditions around the outermost call are not the factory's.</summary>
    private static bool IsMadeOnlySometimes(KnownRegex regex) =>
        regex.Maker?.AndCalls().Any(step => step.Call is not null && Branches.ConditionsInFunctionFor(step.Operation.Syntax).Any()) == true;

    /// <summary>The regex that a call returns; or those that a constructor stores, each with its member.</summary>
    private IEnumerable<(KnownRegex Regex, ISymbol? Holder)> RegexesMadeBy(IOperation call)
    {
        if (call.Type.Is(Types.Regex) && resolver.Regex(call) is { } returned)
            yield return (returned, null);
        if (call is not IObjectCreationOperation { Type: { } type } || !Codebase.Compilation.Declares(type))
            yield break;

        foreach (var member in type.GetMembers().Where(member => !member.IsStatic && member.DeclaredType().Is(Types.Regex)))
        {
            var value = new Construction(Codebase).ValueOf(member, TracedValue.Of(call));
            if (value is not null && resolver.PossibleRegexes(value) is [var stored])
                yield return (stored, member);
        }
    }
}
