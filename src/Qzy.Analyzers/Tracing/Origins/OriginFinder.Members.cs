using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>
/// The step from a field or a property to what is stored in it. It goes to every writer of the member, and then leaves out the
/// objects that are not the one which was read.
/// </summary>
internal sealed partial class OriginFinder
{
    /// <summary>An object in an object in an object is far enough.</summary>
    private const int MaxNesting = 3;

    private readonly Dictionary<SyntaxNode, List<Lead>> objects = [];
    private int nesting;

    private List<Lead>? OfMember(IMemberReferenceOperation read, Lead lead)
    {
        var member = read.Member;
        if (Slot.KeyOf(member) is { } key && read.Instance is { } whole)
            return [HeldBy(member, lead).At(whole, Slot.Part(key, lead.Slot))];
        if (!Codebase.Compilation.Declares(member))
            return member is IPropertySymbol { GetMethod: { } getter } ? FromLibrary(read, getter, lead) : null;
        if (member is IPropertySymbol { IsIndexer: true } || Searching(member, HeldBy(member, lead)) is not { } away)
            return null;

        if (member is IFieldSymbol { IsConst: true } && Codebase.ConditionalCode.MayChange(read))
            away = away.AtBest(Standing.Fragment);
        if (read.Instance is { } instance)
            away = Reading(member, instance is IInstanceReferenceOperation ? null : instance, away);
        return NullIfNone(VersionsOf(member).SelectMany(version => ValuesOf(version, away)));
    }

    /// <summary>A type that also looks for the member as plain text may have objects that never make a regex of it.</summary>
    private Lead Reading(ISymbol member, IOperation? instance, Lead lead)
    {
        var isAlsoPlain = instance is null
            && NameSearch.Names(member.Name, Declarations.PartsOf(member.ContainingType)).Any(IsSoughtAsText);
        var read = new MemberRead(member.ContainingType, instance, lead.Operation);
        return lead.AtBest(isAlsoPlain ? Standing.Doubtful : Standing.Whole) with { Reads = lead.Reads.Add(read) };

        static bool IsSoughtAsText(SimpleNameSyntax name) =>
            NameSearch.WholeOf(name).Parent?.Parent?.Parent is InvocationExpressionSyntax call
            && call.Expression.GetLastToken().ValueText is "Contains" or "StartsWith" or "EndsWith" or "IndexOf" or "Equals" or "Escape";
    }

    private IEnumerable<Lead> ValuesOf(ISymbol member, Lead lead)
    {
        if (member is IFieldSymbol { AssociatedSymbol: IPropertySymbol owner })
            return BehindProperty(owner, lead);
        if (member is IPropertySymbol { GetMethod: { } getter } property)
        {
            if (Returned(CodeOf(getter), lead).ToList() is [_, ..] results)
                return results;
            if (property.SetMethod is { } setter && CodeOf(setter) is IMethodBodyOperation)
                return BehindProperty(property, lead);
        }

        var mentions = stores.Of(member);
        if (RewritesOf(member, mentions, lead.Operation.Syntax) is [_, ..] rewrites)
            return rewrites.SelectMany(mention => StoredAt(mention, lead));
        if (IsAddedToLater(member, mentions, lead))
            lead = lead.AtBest(Standing.Fragment);
        return AtStart(member, lead).Concat(WrittenTo(member, lead));
    }

    /// <summary>What the accessors of a property put into its <c>field</c>.</summary>
    private IEnumerable<Lead> BehindProperty(IPropertySymbol property, Lead lead) => new[] { property.GetMethod, property.SetMethod }
        .SelectMany(accessor => accessor is null ? [] : CodeOf(accessor).Descendants())
        .Where(part => part is IFieldReferenceOperation { Field.AssociatedSymbol: var owner } && property.Is(owner))
        .SelectMany(mention => StoredAt(mention, lead))
        .Concat(AtStart(property, lead));

    /// <summary>The initializer, or the arguments for the record's parameter that declares the member.</summary>
    private IEnumerable<Lead> AtStart(ISymbol member, Lead lead)
    {
        if (Declarations.SyntaxOf(member) is ParameterSyntax syntax)
        {
            return Declarations.ModelOf(syntax).GetDeclaredSymbol(syntax) is IParameterSymbol parameter
                ? FromAllCalls(parameter, (IMethodSymbol)parameter.ContainingSymbol, lead)
                : [];
        }

        if (Declarations.InitializerOf(member) is not { Parent: { } initializer } value)
            return [];
        Passed.Add(initializer);
        return [lead.At(value)];
    }

    private IEnumerable<Lead> WrittenTo(ISymbol member, Lead lead) => stores.Of(member).OfType<IMemberReferenceOperation>()
        .SelectMany(mention => Writing(mention, lead) is { } there ? StoredAt(mention, there) : []);

    /// <summary>Null if the mention writes another object than the one that was read.</summary>
    private Lead? Writing(IMemberReferenceOperation mention, Lead lead)
    {
        if (mention.Instance is not { } instance || instance.IsThis())
            return lead;
        var initializer = mention.Ancestors().OfType<IObjectOrCollectionInitializerOperation>().FirstOrDefault();
        if (instance is IInstanceReferenceOperation && initializer?.Parent is IObjectCreationOperation creation)
            return Through(creation, lead);

        var reads = lead.Reads.FindAll(read => read.IsOfMemberOf(instance.Type));
        if (!reads.TrueForAll(read => read.MayBeOfKind(instance.Type)))
            return null;
        var isOfAnyObject = reads.TrueForAll(read => read.Instance is null);
        return lead.AtBest(isOfAnyObject ? Standing.Whole : Standing.Doubtful) with { Reads = lead.Reads.RemoveRange(reads) };
    }

    /// <summary>The lead on the caller's side of a call. Null if that makes another object than the one that was read.</summary>
    private Lead? Through(IOperation call, Lead lead)
    {
        Passed.Add(call);
        lead = lead.HandedOverIn(call);
        if (call.CalledMethod() is not { MethodKind: MethodKind.Constructor, ContainingType: var type })
            return lead;

        var reads = lead.Reads.FindAll(read => read.IsOfMemberOf(type));
        if (call is not IObjectCreationOperation)
            return TypeAround(call.Syntax) is var derived && reads.TrueForAll(read => read.MayBeOfKind(derived)) ? lead : null;

        Lead? made = lead with { Reads = lead.Reads.RemoveRange(reads) };
        foreach (var read in reads)
            made = made is not null && read.MayBeOf(type) ? IfItComesTo(read, call, made) : null;
        return made;
    }

    private ITypeSymbol? TypeAround(SyntaxNode code) => code.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type
        ? Declarations.ModelOf(type).GetDeclaredSymbol(type) as ITypeSymbol
        : null;

    /// <summary>Null if the object that is read is sure to be another than this creation makes.</summary>
    private Lead? IfItComesTo(MemberRead read, IOperation creation, Lead lead)
    {
        if (read.Instance is not { } instance)
            return lead;

        var origins = ObjectsIn(instance);
        if (origins.Find(origin => origin.Operation.Syntax == creation.Syntax) is { } own)
            return lead.Joining(own);
        var areAllKnown = origins.TrueForAll(origin => origin is { Operation: IObjectCreationOperation, Slot: null });
        return areAllKnown ? null : lead.AtBest(Standing.Doubtful);
    }

    private List<Lead> ObjectsIn(IOperation instance)
    {
        if (objects.TryGetValue(instance.Syntax, out var known))
            return known;

        // Until it is known, and where it is too far, the expression is its own origin.
        objects[instance.Syntax] = [new Lead(instance)];
        if (nesting == MaxNesting)
            return objects[instance.Syntax];
        nesting++;
        var origins = OriginsOf(new Lead(instance));
        nesting--;
        return objects[instance.Syntax] = origins;
    }
}
