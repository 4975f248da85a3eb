using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>How a call of <c>string.Split</c> takes its string apart.</summary>
/// <param name="Characters">The separators of one character.</param>
/// <param name="Words">The longer ones.</param>
/// <param name="Options">Its <c>StringSplitOptions</c>.</param>
/// <param name="MaxParts">Its count. The last of so many parts is all the rest, separators and all.</param>
internal sealed record Splitter(CharSet Characters, string[] Words, int Options, int MaxParts)
{
    private const int RemoveEmptyEntries = 1;
    private const int TrimEntries = 2;

    /// <summary>Each call looks at all the uses of its array.</summary>
    private const int MaxUsesOfSeparators = 16;

    public bool DropsEmpty => (Options & RemoveEmptyEntries) != 0;
    public bool Trims => (Options & TrimEntries) != 0;
    public bool HasCount => MaxParts != int.MaxValue;

    /// <summary>One of its separators.</summary>
    public string Sample => Words.FirstOrDefault() ?? $"{Samples.Of(Characters)}";

    /// <summary>Whether each separator in a string splits it. Of the two "::" in ":::", only the first does.</summary>
    public bool FindsEverySeparator => Words is []
        || (Words is [var word] && Characters.IsEmpty && !Enumerable.Range(1, word.Length - 1).Any(shift => Overlaps(word, shift)));

    /// <summary>Null for any other call, and unless its separators, options and count are known.</summary>
    public static Splitter? Of(IInvocationOperation call, Codebase codebase)
    {
        if (call.TargetMethod is not { Name: nameof(string.Split), ContainingType.SpecialType: SpecialType.System_String })
            return null;
        if (!call.Arguments.All(argument => argument.Parameter?.Name is "separator" or "count" or "options"))
            return null;

        var options = NumberFor("options", whenMissing: 0);
        var count = NumberFor("count", whenMissing: int.MaxValue);
        if (options is not (>= 0 and <= RemoveEmptyEntries + TrimEntries) || count is not >= 2)
            return null;
        if (call.Arguments.Named("separator") is not { } list || SeparatorsIn(list, codebase) is not { } separators)
            return null;

        // Some older runtimes forget to trim a string in which none of an array of strings is found.
        var listsStrings = list.Type is IArrayTypeSymbol array && array.ElementType.IsString();
        if (listsStrings && options >= TrimEntries && codebase.Target.MayBeOlderThan(Runtime.Net8))
            return null;

        var characters = separators is [] ? CharClasses.Space : CharSet.Of(string.Concat(separators.Where(one => one.Length == 1)));
        return new Splitter(characters, [.. separators.Where(one => one.Length > 1)], options.Value, count.Value);

        int? NumberFor(string name, int whenMissing) =>
            call.Arguments.Named(name) is { } given ? codebase.ConstantOf(given).Value as int? : whenMissing;
    }

    /// <summary>What is true of each part.</summary>
    /// <param name="mayBeTheRest">Whether it may be the last that the count allows.</param>
    public TextForm FormOfParts(bool mayBeTheRest)
    {
        List<TextFact> facts = mayBeTheRest ? [] : [.. WithoutSeparators()];
        if (DropsEmpty)
            facts.Add(TextFact.Matching("is a part that RemoveEmptyEntries has kept", ".+"));
        if (Trims)
            facts.Add(TextFact.Matching("has no white space at either end", @"|\S|\S.*\S"));
        return new TextForm([.. facts]);
    }

    public bool Equals(Splitter? other) => other is not null
        && (Characters, Options, MaxParts).Equals((other.Characters, other.Options, other.MaxParts))
        && Words.SequenceEqual(other.Words);

    public override int GetHashCode() => (Characters, Options, MaxParts).GetHashCode();

    private static bool Overlaps(string word, int shift) => word.StartsWith(word.Substring(shift), StringComparison.Ordinal);

    /// <summary>None stands for white space. Null if one is not known, or is empty.</summary>
    private static List<string>? SeparatorsIn(IOperation list, Codebase codebase)
    {
        var isSingle = list.Type.IsString() || list.Type.IsChar();
        var array = isSingle ? list : (KeptIn(list.WithoutConversions(), codebase) ?? list).WithoutConversions();
        if (array is IInvocationOperation { TargetMethod.Name: nameof(string.ToCharArray), Arguments: [], Instance: { } text })
            return (codebase.ConstantOf(text).Value as string)?.Select(character => $"{character}").ToList();

        IEnumerable<IOperation>? elements = array switch
        {
            _ when isSingle => [list],
            _ when list.IsNullConstant() => [],
            IArrayCreationOperation { Initializer: { } values } => values.ElementValues,
            IArrayInitializerOperation values => values.ElementValues,
            { Kind: SequenceReads.CollectionExpression } collection => collection.ChildOperations,
            _ => null,
        };
        var separators = elements?.Select(element => $"{codebase.ConstantOf(element).Value}").ToList();
        return separators?.Contains("") == false ? separators : null;
    }

    /// <summary>What a private static field is declared with, if it keeps that, and only methods of strings are given it.</summary>
    private static IOperation? KeptIn(IOperation list, Codebase codebase)
    {
        if (list is not IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field })
            return null;
        var uses = codebase.Mentions.ScopesOf(field)?.SelectMany(scope => codebase.Mentions.Of(field.Name, scope)).ToList();
        return uses?.Count <= MaxUsesOfSeparators && uses.TrueForAll(IsOnlyRead) && codebase.Assignments.KeepsItsValue(field)
            ? codebase.Declarations.InitializerOf(field)
            : null;

        bool IsOnlyRead(IdentifierNameSyntax name) =>
            Mentions.WithQualifier(name).Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
            && codebase.Declarations.ModelOf(call).GetSymbolInfo(call).Symbol is { } method
            && method.Name is nameof(string.Split) or nameof(string.IndexOfAny) or "Trim" or "TrimStart" or "TrimEnd"
            && method.ContainingType.IsString();
    }

    private IEnumerable<TextFact> WithoutSeparators()
    {
        var listed = Characters.Members().Select(one => $"{(char)one}");
        if (Characters.Equals(CharClasses.Space))
            yield return TextFact.Lacking("has no white space", Characters);
        else if (!Characters.IsEmpty)
            yield return TextFact.Lacking("has no {0}", Characters) with { Quoted = [.. listed] };

        foreach (var word in Words)
        {
            var without = Term.Complement(Term.Sequence(Term.Anything, Term.Literal(word), Term.Anything));
            yield return new TextFact("has no {0}", Language.Of(without)) { Quoted = [word], HoldsOfSubstrings = true };
        }
    }
}
