using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>Explains a test that no guard decides: some step in the making of its string does.</summary>
internal sealed class OriginWording(Conflict conflict, TestSubject subject, FunctionAnalysis function)
{
    private string Name => TestNames.SubjectOf(conflict.Test);

    /// <summary>"'s.ToLower()' has no capitals". Null if every string would give the same result.</summary>
    public string? Fact()
    {
        var value = subject.Value;
        if (!IsToBlame(value))
            return null;

        while (value.Origin is { } origin && IsToBlame(origin))
            value = origin;

        if (value is CapturedText text)
            return $"{Name} comes from {NameOf(text.Group)}";
        if (value is LibraryText { Form: var form, Maker: { } source } && FactOf(form, value) is { } given)
            return IsSubject(source) ? $"{Name} {given}" : $"{Name} comes from {Wording.Code(source)}, which {given}";
        if (value.Maker is not { } maker)
            return WhereItIsSet() is { } place ? $"{Name} is set {place}" : $"{Name} is one of several strings";

        // Equal calls share one value, whose maker is the first of them. So a step goes by its code, and not by its line.
        var fact = FactAfter((value as DerivedText)?.Step);
        if (IsSubject(maker))
            return $"{Name} {fact ?? "is partly fixed by its literals"}";
        if (value is DerivedText { Step: Splitting })
            return $"{Name} comes from {(maker is PatternSyntax ? "a part of a 'Split'" : Wording.Code(maker))}, which {fact}";

        return $"{Name} comes from {NameOfStep(maker)}{(fact is null ? "" : $", whose result {fact}")}";
    }

    /// <summary>"'uri.Query' is empty or starts with "?"". Null unless the guards decide the test only together with such a fact.</summary>
    public string? FactBesideGuards()
    {
        if (subject.Value.LibraryOrigin is not { Maker: { } source } text || IsDecidedFor(Unknown.AnyString()))
            return null;
        return FormWording.Of(text.Form, IsDecidedFor) is { } fact ? $"{Wording.Code(source)} {fact}" : null;

        bool IsDecidedFor(Value standIn) => function.Solver.Refutes(ValueFormula.Replacing(text, standIn).Apply(conflict.Facts));
    }

    /// <summary>"to 'Clean(s)' on line 3", or "on line 3 or line 5". Null unless the string is a variable that its function sets.</summary>
    public string? WhereItIsSet()
    {
        var use = subject.Spelling;
        var bindings = Bindings.AllIn(function.Syntax)
            .FindAll(binding => binding.Source.SpanStart < use.SpanStart && binding.Names.Contains(use.ToString()));

        // Those before its declaration are of another variable of that name.
        var declaration = bindings.FindLastIndex(binding => binding.Source.Parent is EqualsValueClauseSyntax);
        var sources = bindings.Skip(declaration).Select(binding => binding.Source).ToList();
        if (sources is [var only])
            return $"to {Wording.Code(only)} on {Wording.Line(only)}";

        List<string> lines = [.. sources.Select(Wording.Line).Distinct()];
        return lines.Count == 0 ? null : $"on {Wording.ShortList(lines, "or", more => $"one of {more} more lines")}";
    }

    /// <summary>A call goes by its method and its arguments, without the chain before it.</summary>
    public static string NameOfStep(SyntaxNode maker) => maker is InvocationExpressionSyntax call
        ? Wording.Code($"{call.Expression.GetLastToken()}{call.ArgumentList}")
        : Wording.Code(maker);

    /// <summary>What all results of the step have in common, if that can be said in a few words.</summary>
    public static string? FactAfter(Derivation? step) => step switch
    {
        ChangingCase change => change.ToUpper ? "has no small letters" : "has no capitals",
        Splitting split => FormWording.Of(split.Splitter.FormOfParts(mayBeTheRest: false).Facts[0]),
        Deleting deleting => $"has no {Wording.Example($"{deleting.Removed}")}",
        Replacing replacing => $"has no {Wording.Example($"{replacing.Old}")}",
        Trimming { AtStart: true, AtEnd: true } trim => $"has no {NameOf(trim.Padding)} at either end",
        Trimming trim => $"has no {NameOf(trim.Padding)} at its {(trim.AtStart ? "start" : "end")}",
        Slicing(var from, var to) when from.IsFromEnd == to.IsFromEnd => $"has {Wording.Characters(Math.Abs(to.Offset - from.Offset))}",
        Surrounding { Suffix: "" } added => $"starts with {Wording.Example(added.Prefix)}",
        Surrounding { Prefix: "" } added => $"ends with {Wording.Example(added.Suffix)}",
        _ => null,
    };

    /// <summary>"the group '(a+)'", or "a match of 'a+'".</summary>
    public static string NameOf(MatchGroup group)
    {
        if (group.Nodes().ToList() is not [var (regex, node)])
            return "a group";

        var part = Wording.Code(regex.Tree.TextOf(node.Span));
        return group == group.Match ? $"a match of {part}" : $"the group {part}";
    }

    private static string NameOf(CharSet padding) => padding.Equals(CharClasses.Space)
        ? "white space"
        : Wording.ShortList([.. padding.Members().Select(one => Wording.Example($"{(char)one}"))], "or", more => $"{more} others");

    /// <summary>Whether the test could go the other way if this value were just any string.</summary>
    private bool IsToBlame(Value value)
    {
        var isFound = (subject.Value as CapturedText)?.Group.Match.Success;
        var goal = isFound is null ? conflict.Goal : conflict.Goal & isFound;
        return !function.Solver.Refutes(ValueFormula.Replacing(value, Unknown.AnyString()).Apply(goal));
    }

    private bool IsSubject(SyntaxNode maker) => subject.Spelling.IsEquivalentTo(maker, topLevel: false);

    private string? FactOf(TextForm form, Value value) =>
        FormWording.Of(form, standIn => function.Solver.Refutes(ValueFormula.Replacing(value, standIn).Apply(conflict.Facts)));
}
