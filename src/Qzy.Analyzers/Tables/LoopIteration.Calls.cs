using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

// Calls and members: the search with the row's regex, what that gives, the project's helpers, and all else.
internal sealed partial class LoopIteration
{
    /// <summary>A row's own <c>Accepts</c> may call one helper, and that another.</summary>
    private const int MaxCallDepth = 4;

    private List<IterationValue> Arguments(IOperation call) =>
        [.. call.CallArguments().Select(argument => Evaluate(argument.Value))];

    private IterationValue Receiver(IOperation? instance) =>
        instance is null ? IterationValue.Fixed : Evaluate(instance);

    private bool IsPure(IInvocationOperation call) => Codebase.Library.Of(call).Effect == CallEffect.None;

    private IterationValue Invoke(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var passesReference = call.Arguments.Any(
            argument => argument.Parameter?.RefKind is not (RefKind.None or RefKind.In));
        if (passesReference || method.MethodKind == MethodKind.DelegateInvoke)
            return Approximate(call);

        // A local function of the loop's body can see the row without being given it.
        var receiver = Receiver(call.Instance);
        var arguments = Arguments(call);
        var given = IterationValue.From(
            [receiver, .. arguments, IsInside(method) ? IterationValue.OfRow : IterationValue.Fixed]);

        if (outcome.RegexCall is null && given.DependsOnRow && ResultOfSearch(call) is { } found)
            return NoteRegexCall(call, arguments, found);
        if (arguments is [var sequence] && IsLinqOverMatches(method) && MemberOfRegexResult(sequence, method.Name) is { } known)
            return known;
        if (IsPure(call))
            return Computed(given, call.Arguments.Select(argument => argument.Value));

        var mayHideSearch = given.DependsOnRow && (method.ReturnType.IsBoolean() || method.ReturnType.Is(Types.Match));
        return (mayHideSearch ? RunHelper(method, call, receiver, arguments) : null) ?? RunUnknownCode(given);
    }

    private bool IsLinqOverMatches(IMethodSymbol method) =>
        method.ContainingType.Is(Types.Enumerable) && method.TypeArguments.All(type => type.Is(Types.Match));

    /// <summary>What the call gives, if it is a search with a regex.</summary>
    private IterationValue? ResultOfSearch(IInvocationOperation call) => RegexCall.Of(call, Types)?.Name switch
    {
        "IsMatch" => IterationValue.Of(rowMatches),
        "Match" => IterationValue.Match,
        "Matches" or "EnumerateMatches" => IterationValue.Matches,
        "Count" => IterationValue.MatchCount,
        _ => null,
    };

    private IterationValue NoteRegexCall(
        IInvocationOperation call, List<IterationValue> arguments, IterationValue result)
    {
        outcome.RegexCall = Traced(call);
        outcome.HasFixedInput = arguments
            .Where((_, at) => call.Arguments[at].Parameter?.Name is "input" or "startat" or "beginning" or "length")
            .All(value => value == IterationValue.Fixed);
        return result;
    }

    private IterationValue? MemberOfRegexResult(IterationValue result, string? member)
    {
        if (result == IterationValue.Match)
        {
            return member switch
            {
                "Success" => IterationValue.Of(rowMatches),
                "Groups" => IterationValue.Groups,
                _ => null,
            };
        }
        return member switch
        {
            _ when result != IterationValue.Matches => null,
            "Count" => IterationValue.MatchCount,
            "Any" => IterationValue.Of(rowMatches),
            "Cast" or "OfType" or "ToList" or "ToArray" => result,
            _ => null,
        };
    }

    private IterationValue ReadMember(IMemberReferenceOperation read)
    {
        var owner = Receiver(read.Instance);
        var given = IterationValue.From([owner, .. Arguments(read)]);
        var known = IndexOfRegexResult(owner, read)
            ?? PartOfBundle(owner, read)
            ?? MemberOfRegexResult(owner, read.Member.Name);
        if (known is not null)
            return known;

        if (read is not IPropertyReferenceOperation property)
            return ReadField(read, given);
        if (IsOnlyRead(property))
            return FromMemory(given);

        var result = property.Property is { IsIndexer: false, GetMethod: { } getter }
            ? RunHelper(getter, read, owner, [])
            : null;
        return result ?? RunUnknownCode(given);
    }

    private IterationValue ReadField(IMemberReferenceOperation read, IterationValue owner)
    {
        var isInConstruction = Enclosing.Function(loop.Scope) is ConstructorDeclarationSyntax or AccessorDeclarationSyntax;
        var isInStruct = read.Instance?.Type?.IsValueType == true;
        return Codebase.Storage.Of(read.Member) switch
        {
            Storage.None => IterationValue.From(owner, IterationValue.Changing),
            Storage.Fixed when !isInConstruction && !isInStruct => owner,
            _ => FromMemory(owner),
        };
    }

    /// <summary><c>match.Groups[key]</c> or <c>matches[0]</c>.</summary>
    private IterationValue? IndexOfRegexResult(IterationValue owner, IMemberReferenceOperation read)
    {
        if (read.CallArguments() is not [{ Value: var index }])
            return null;
        if (owner == IterationValue.Groups)
            return !rowMatches || AlwaysTakesPart(index) ? IterationValue.Match : IterationValue.OfRow;

        var isFirstMatch = owner == IterationValue.Matches
            && index.ConstantValue.Value is 0
            && read.Instance!.Type.Is(Types.MatchCollection);
        return isFirstMatch && rowMatches ? IterationValue.Match : null;
    }

    private bool AlwaysTakesPart(IOperation group)
    {
        outcome.AsksForGroups = true;
        return pattern is not null
            && resolver.GroupNumber(group, pattern.Tree) is { } number
            && pattern.AlwaysCaptures(number);
    }

    /// <summary>
    /// A member of a tuple or an anonymous object, unless other code may have changed that since it was made.
    /// </summary>
    private IterationValue? PartOfBundle(IterationValue owner, IMemberReferenceOperation read)
    {
        if (owner.Parts is not { } parts || earlier.Memory || outcome.Changes.Memory)
            return null;
        return parts.TryGetValue(NameOf(read.Member), out var part) ? part : null;
    }

    /// <summary>
    /// Runs a method or a getter of the project's own. Null if it cannot be read, or is running already.
    /// </summary>
    private IterationValue? RunHelper(
        IMethodSymbol method, IOperation call, IterationValue receiver, List<IterationValue> arguments)
    {
        if (variables is null || Frames().Count() >= MaxCallDepth)
            return null;
        if (Codebase.Declarations.SyntaxOf(method) is not { } declaration)
            return null;
        var isRunning = declaration.Contains(loop.Scope) || Frames().Any(running => running.Declaration == declaration);
        if (isRunning || Codebase.Declarations.BodyOf(method) is not { } body)
            return null;

        var passed = call.CallArguments()
            .Zip(arguments, (argument, value) => (argument.Parameter!.OriginalDefinition, value));
        return RunFrame(new Frame(body, declaration, Traced(call), receiver, frame), passed);
    }

    private TracedValue Traced(IOperation operation) => frame?.Call?.Inside(operation) ?? TracedValue.Of(operation);

    /// <summary>A call of code that may do anything with what it is given.</summary>
    private IterationValue RunUnknownCode(IterationValue given)
    {
        ForgetSharedVariables();
        outcome.AddEffects(Effects.Any);
        outcome.Changes.Memory = true;
        outcome.CountsIterations = true;
        outcome.PassesRowOn |= given.DependsOnRow;
        return IterationValue.From(given, IterationValue.Changing);
    }
}
