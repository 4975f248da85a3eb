using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>A string of which only the form is known in which the library gives it.</summary>
internal sealed class LibraryText : Unknown
{
    /// <param name="form">The form.</param>
    /// <param name="isString">False for a span whose characters may be written.</param>
    public LibraryText(TextForm form, bool isString = true)
        : base(isString, form.MayBeNull)
    {
        Form = form;
        Shape = text => Formula.All(form.Facts.Where(fact => fact.Lacks.IsEmpty).Select(fact => Meets(text, fact)));
    }

    public TextForm Form { get; }

    public override CharSet Lacks => field ??= Form.Lacks;

    /// <summary>The value that stands for an unknown one from now on, since the code that gives it shows its form.</summary>
    public static Value InPlaceOf(Value value, TextForm form, SyntaxNode maker) => value.Map(
        new FormKey(),
        one => one is Unknown unknown and not LibraryText
            ? new LibraryText(form) { Provenance = unknown.Provenance, Owner = unknown.Owner, Maker = maker }
            : one);

    /// <summary>Null counts as the empty string, which not every form has.</summary>
    private static Formula Meets(Value text, TextFact fact)
    {
        var holds = text.Ask(TextQuestion.IsIn(fact.Strings));
        return fact.Strings.Contains("") == true ? holds : holds | text.IsNull;
    }

    private sealed record FormKey : Key;
}
