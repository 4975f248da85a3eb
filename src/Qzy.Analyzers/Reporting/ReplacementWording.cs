using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Replacements;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>Says why a replacement never applies.</summary>
internal sealed class ReplacementWording(DeadEdit dead, FunctionAnalysis function)
{
    /// <summary>The earlier replacements or the guards that the reason names.</summary>
    public List<Location> Related => dead switch
    {
        { Repeated: { } same } => [LocationOf(same.Site)],
        { Guards: { } conflict } => conflict.VisibleGuards.ConvertAll(guard => guard.Syntax.GetLocation()),
        _ => [.. Culprits.Select(edit => LocationOf(edit.Site))],
    };

    private List<Edit> Culprits => [.. dead.Gone.Select(gone => gone.By).Distinct()];

    private string Sought => Wording.Example(dead.Sought);

    /// <summary>In a chain of calls, that is its own link, without all that comes before.</summary>
    public static Location LocationOf(Replacement site)
    {
        if (site.Code is not InvocationExpressionSyntax call || IsOfRegex(site))
            return site.Code.GetLocation();
        return Location.Create(call.SyntaxTree, TextSpan.FromBounds(call.Expression.GetLastToken().SpanStart, call.Span.End));
    }

    public string Reason()
    {
        if (dead.Repeated is { } same)
            return $"it repeats {NameOf(same)}, which leaves nothing for it";
        if (dead.Guards is { } conflict)
        {
            var subject = TestNames.SubjectOf(conflict.Test);
            return $"{subject} never {Applies()} here, {new GuardWording(conflict, function.Solver).Since(subject)}";
        }

        var cause = dead.Origin is { } origin ? OfOrigin(origin) : OfEarlierEdits();
        return cause + (Outcome() ?? (dead.Origin is null ? "" : $", so the text never {Applies()}"));
    }

    private static bool IsOfRegex(Replacement site) => site.Call.Named("input") is not null;

    /// <summary>"'Replace("a", "b")' on line 3", or "the replacement of '\s+' on line 3".</summary>
    private static string NameOf(Edit edit)
    {
        var name = edit switch
        {
            { Site.IsInHelper: true } => Wording.Code(edit.Site.Code),
            { Regex: { } regex } => $"the replacement of {Wording.Code(regex.Text.Value)}",
            _ => OriginWording.NameOfStep(edit.Site.Code),
        };
        return $"{name} on {Wording.Line(LocationOf(edit.Site))}";
    }

    private string Applies() => dead.Edit.Regex is { } regex ? $"matches {Wording.Code(regex.Text.Value)}" : $"contains {Sought}";

    private string OfEarlierEdits()
    {
        if (dead.Gone is [var only])
            return $"{NameOf(only.By)} leaves no {Wording.Example(only.Text.FirstIn(dead.Sought)!)}";
        var names = Wording.ShortList(Culprits.ConvertAll(NameOf), "and", more => $"{more} more replacements");
        return $"{names} {(Culprits.Count == 1 ? "leaves" : "leave")} nothing that it looks for";
    }

    private string OfOrigin(Value origin) => origin switch
    {
        LibraryText { Form: var form } =>
            $"{Wording.Code(origin.Maker!)} {FormWording.Of(form, standIn => function.Solver.Refutes(standIn.Ask(dead.Edit.Applies!)))}",
        DerivedText derived => $"{Wording.Code(origin.Maker!)} {OriginWording.FactAfter(derived.Step)}",
        _ => $"the text comes from {OriginWording.NameOf(((CapturedText)origin).Group)}",
    };

    /// <summary>", so "\r\n" becomes "\r " and not " "". Null where that is not known, or says nothing new.</summary>
    private string? Outcome()
    {
        if (dead.Becomes is not { } actual)
            return null;
        if (dead.IsHarmless)
            return $", and {Sought} ends up the same without this one";
        var meant = dead.Edit.Apply(dead.Sought) is { } text ? $" and not {Wording.Example(text)}" : " instead";
        return $", so {Sought} becomes {Wording.Example(actual)}{meant}";
    }
}
