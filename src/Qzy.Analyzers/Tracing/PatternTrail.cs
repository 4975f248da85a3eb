using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Follows a regex or its text forward, to all that is done with it.</summary>
internal sealed class PatternTrail(Resolver resolver) : Trail<PatternTrail.Cargo>(resolver)
{
    /// <summary>The whole texts that the literal ends up in, and the options that they are read under.</summary>
    private readonly HashSet<SyntaxNode?> wholeTexts = [];
    private readonly HashSet<RegexOptions> options = [];

    private PatternUse uses;

    /// <summary>The calls so far that run the regex, or that give it or its text to a validator.</summary>
    public List<(IOperation Call, PatternUse Use)> Searches { get; } = [];

    /// <summary>The places so far that take the text as a pattern.</summary>
    public List<PatternSite> Sites { get; } = [];

    /// <summary>Whether the text itself, and not only a regex that is made of it, may go out of sight.</summary>
    public bool LosesText { get; private set; }

    /// <summary>Picks operations around the regex that are not looked into, and are listed as searches whatever they do.</summary>
    public Func<IOperation, bool>? EndsAt { get; init; }

    /// <summary>Whether a regex that is made of the text may go out of sight. Its <c>ToString</c> gives the text back.</summary>
    public bool LosesRegex { get; private set; }

    /// <summary>Whether the text is about to change. Then its length counts too, and an attribute's <c>Pattern</c>.</summary>
    public bool IsForEdit { get; init; }

    public PatternUse FromRegex(IOperation creation)
    {
        Follow(creation, Cargo.Regex);
        return AllUses();
    }

    public PatternUse FromHolderOfRegex(ISymbol holder)
    {
        FollowHolder(holder, Cargo.Regex);
        return AllUses();
    }

    public PatternUse FromText(SyntaxNode literal)
    {
        if (Codebase.Declarations.OperationOf(literal is InterpolatedStringTextSyntax ? literal.Parent! : literal) is not { } text)
            return PatternUse.Unknown;
        Follow(text, new Cargo(IsRegex: false));
        return AllUses();
    }

    protected override void Lose(Cargo cargo) => End(PatternUse.Unknown, cargo);

    protected override void Expose(Cargo cargo)
    {
        uses |= PatternUse.Exposed;
        LosesText |= !cargo.IsRegex;
    }

    protected override void ExposeToReflection(Cargo cargo)
    {
        LosesText |= !cargo.IsRegex;
        LosesRegex |= cargo.IsRegex;
    }

    protected override bool MayBe(ITypeSymbol type, Cargo cargo) => cargo.IsRegex ? type.Is(Codebase.Types.Regex) : type.IsString();

    protected override void Step(IOperation value, Cargo cargo)
    {
        switch (value.Parent)
        {
            case { } use when cargo.IsRegex && EndsAt?.Invoke(use) == true:
                EndInSearch(use, PatternUse.Extract, cargo);
                break;
            case { } outer when IsForEdit && value.Type.IsString() && ReadsCharacters(outer):
                End(PatternUse.Fragment, cargo);
                break;
            case IAttributeOperation { Syntax.Parent.Parent: { } member }:
                FollowHolder(Codebase.Declarations.ModelOf(member).GetDeclaredSymbol(member), cargo);
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null } sum:
                Join(sum, cargo);
                break;
            case IInterpolationOperation { Parent: { } text }:
                Join(text, cargo);
                break;
            case IInvocationOperation call when call.Instance?.Type.Is(Codebase.Types.Regex) == true:
                EndInSearch(call, UseOfRegexIn(call, call.TargetMethod.Name, call.Arguments.Length), cargo);
                break;
            case IInvocationOperation call when call.Instance?.Type.IsString() == true || call.TargetMethod.Name == nameof(ToString):
                Join(call, cargo);
                break;
            default:
                base.Step(value, cargo);
                break;
        }
    }

    /// <summary>Code that does not resolve may put it to any use, so each rule that some use would silence stays silent.</summary>
    protected override void FollowIntoUnresolved(IOperation outer, IOperation value, Cargo cargo)
    {
        if (UnresolvedRegexCall.Of(outer, Codebase.Types) is { } search && search.Instance == value)
            EndInSearch(outer, UseOfRegexIn(outer, search.Name, argumentCount: outer.ChildOperations.Count - 1), cargo);
        else if (new PatternSites(Resolver).At(outer) is { } site && site.Pattern == value)
            FollowSite(site, cargo);
        else
            End(PatternUse.Unknown | (cargo.IsRegex ? PatternUse.Extract | PatternUse.Edit : PatternUse.Fragment), cargo);
    }

    protected override void FollowIntoLibrary(IOperation call, IArgumentOperation argument, Cargo cargo)
    {
        var method = call.CalledMethod()!;
        if (!cargo.IsRegex && new PatternSites(Resolver).At(call) is { } site && site.Pattern.Syntax == argument.Value.Syntax)
            FollowSite(site, cargo);
        else if (method.ContainingType.IsString() && call.Type.IsString())
            Join(call, cargo);
        else if (method.ContainingType.Name == nameof(System.Text.StringBuilder))
            End(PatternUse.Fragment, cargo);
        else if (method.Name == "Matches" && method.ContainingType.Is(Codebase.Types.FluentValidators))
            EndInSearch(call, PatternUse.Test, cargo);
        else if (call.Parent is IObjectOrCollectionInitializerOperation { Parent: IObjectCreationOperation made } && OnlyPassesOn(made))
            Follow(made, cargo);
        else if (OnlyPassesOn(call))
            FollowThrough(call, cargo);
        else
            End(cargo.IsRegex ? PatternUse.Unknown : PatternUse.Fragment, cargo);
    }

    /// <summary>Whether the operation takes the length or the characters of the string that it is given.</summary>
    private static bool ReadsCharacters(IOperation outer) => outer
        is IPropertyReferenceOperation
        or IForEachLoopOperation
        or IConversionOperation { Type: INamedTypeSymbol { TypeKind: TypeKind.Interface, IsGenericType: true } };

    /// <summary>To a search that starts in mid-text, it also matters where a match lies.</summary>
    private static PatternUse UseOfRegexIn(IOperation call, string method, int argumentCount)
    {
        var use = PatternUses.OfCall(call.Syntax, method);
        return use == PatternUse.Test && argumentCount > 1 ? PatternUse.Unknown : use;
    }

    private PatternUse AllUses()
    {
        if (!Run())
        {
            LosesText = true;
            return uses | PatternUse.Unknown;
        }
        if (wholeTexts.Count > 1 || options.Count > 1)
            uses |= PatternUse.Fragment;

        // What seems to have no use is there for one that cannot be seen.
        return uses == PatternUse.None ? PatternUse.Unknown : uses;
    }

    private void End(PatternUse use, Cargo cargo)
    {
        uses |= use;
        if (cargo.IsRegex)
        {
            LosesRegex |= use.HasAny(PatternUse.Unknown);
            return;
        }
        wholeTexts.Add(cargo.WholeText);
        LosesText |= use.HasAny(PatternUse.Open);
    }

    private void EndInSearch(IOperation call, PatternUse use, Cargo cargo)
    {
        Searches.Add((call, use));
        End(use, cargo);
    }

    /// <summary>A literal may be one of the pieces that a single pattern is written in. A regex is a pattern already.</summary>
    private void Join(IOperation whole, Cargo cargo)
    {
        if (cargo.IsRegex)
            End(PatternUse.Fragment, cargo);
        else
            Follow(whole, cargo with { WholeText = whole.Syntax });
    }

    private void FollowSite(PatternSite site, Cargo cargo)
    {
        Sites.Add(site);
        if (IsForEdit)
            FollowOutOfAttribute(site, cargo);

        // These options change how a regex runs, and not what it matches.
        options.Add(site.Options & ~(Resolver.GeneratorOptions | RegexOptions.CultureInvariant));
        if (site.Use is { } use)
        {
            EndInSearch(site.Consumer, use, cargo);
            return;
        }
        End(PatternUse.None, cargo);
        Follow(site.Consumer, Cargo.Regex);
    }

    private void FollowOutOfAttribute(PatternSite site, Cargo cargo)
    {
        foreach (var read in AttributeProperties.Of(site, Codebase)?.Mentions("Pattern") ?? [])
        {
            if (read is null)
                Lose(cargo);
            else
                Follow(read, cargo);
        }
    }

    /// <summary>What is being followed.</summary>
    /// <param name="IsRegex">Whether it is a regex by now, and no longer a text.</param>
    /// <param name="WholeText">The last expression that has made a longer text of the literal, if any.</param>
    internal readonly record struct Cargo(bool IsRegex, SyntaxNode? WholeText = null)
    {
        public static Cargo Regex => new(IsRegex: true);
    }
}
