using System.Collections.Concurrent;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells the form of a string that the library has made: of what a call or a property gives, and of an element of the parts of a
/// <c>Split</c> or the lines of a file. It is safe to use from many threads.
/// </summary>
internal sealed class LibraryTexts(Codebase codebase)
{
    /// <summary>No query has this many steps, but a local that does not compile may be made from itself.</summary>
    private const int MaxSteps = 32;

    private static readonly string[] MakersOfSequences = ["Split", "ReadLines", "ReadLinesAsync", "ReadAllLines", "ReadAllLinesAsync"];

    private readonly Elements elements = new(codebase);
    private readonly ConcurrentDictionary<ISymbol, TextForm?> variables = new(SymbolEqualityComparer.Default);

    public SequenceReads Reads { get; } = new(codebase);

    /// <summary>The project's own readers that may give anything for a line.</summary>
    private List<INamedTypeSymbol> OwnReaders => field ??=
    [
        .. codebase.Compilation.GetSymbolsWithName(name => name is "ReadLine" or "ReadLineAsync", SymbolFilter.Member)
            .Where(member => member.IsOverride)
            .Select(member => member.ContainingType),
    ];

    /// <summary>Null if nothing is known. It does not look through a variable that is assigned the string.</summary>
    public TextForm? Of(IOperation text) => text switch
    {
        IInvocationOperation call => OfCall(call) ?? OfPick(call),
        IAwaitOperation => Awaited(text) is IInvocationOperation { TargetMethod.Name: "ReadLineAsync" } call ? OfLine(call) : null,
        IPropertyReferenceOperation { Arguments: [], Instance: { } owner } read => OfProperty(read.Property, owner),
        IPropertyReferenceOperation { Instance: { } list } when list.Type.Is(codebase.Types.List) => OfSomeElement(list),
        IArrayElementReferenceOperation element => OfSomeElement(element.ArrayReference),
        ILocalReferenceOperation { Local: { IsForEach: true } local } => OfVariable(local, text),
        IParameterReferenceOperation { Parameter: var parameter } when Enclosing.NestedFunction(parameter) is not null =>
            OfVariable(parameter, text),
        _ => null,
    };

    /// <summary>Of a value that is no string, where it is joined to others or fills a hole, the form of its text.</summary>
    public TextForm? OfJoined(IOperation part) => part switch
    {
        IInterpolationOperation { Alignment: null } hole when IsGuid(hole.Expression) => OfGuid(hole.FormatString),
        _ => IsGuid(part) ? OfGuid(format: null) : null,
    };

    /// <summary>The call under an <c>await</c>. Any other expression stays as it is.</summary>
    private static IOperation Awaited(IOperation value) => value switch
    {
        IAwaitOperation { Operation: IInvocationOperation { TargetMethod.Name: "ConfigureAwait", Instance: { } task } } => task,
        IAwaitOperation wait => wait.Operation,
        _ => value,
    };

    /// <summary>Whether it is <c>Select(part => part.Trim())</c>.</summary>
    private bool TrimsEach(IInvocationOperation call) =>
        call.TargetMethod is { Name: nameof(Enumerable.Select), ContainingType: var type } && type.Is(codebase.Types.Enumerable)
        && KnownCollections.LambdaOf(call) is { } lambda
        && lambda.Body.OnlyResult() is IInvocationOperation { TargetMethod.Name: "Trim" or "TrimStart" or "TrimEnd", Instance: { } text }
        && text.Variable().Is(lambda.Symbol.Parameters[0]);

    private bool IsLibrary(ITypeSymbol? type, string space, string name) =>
        type is not null && type.IsNamed(space, name) && !codebase.Compilation.Declares(type);

    private bool IsGuid(IOperation? value) => IsLibrary(value?.WithoutConversions().Type, "System", "Guid");

    private TextForm? OfCall(IInvocationOperation call)
    {
        var type = call.TargetMethod.ContainingType;
        return call.TargetMethod.Name switch
        {
            "GetExtension" when IsLibrary(type, "System.IO", "Path") => LibraryForms.ExtensionOfPath with { MayBeNull = true },
            "GetFileName" or "GetFileNameWithoutExtension" when IsLibrary(type, "System.IO", "Path") =>
                LibraryForms.FileName with { MayBeNull = true },
            "ReadLine" => OfLine(call),
            "ToString" when IsGuid(call.Instance) => OfGuid(call.Arguments.At(0)),
            _ => null,
        };
    }

    private TextForm? OfGuid(IOperation? format)
    {
        if (format is null)
            return LibraryForms.OfGuid(format: null);
        return codebase.ConstantOf(format) is { HasValue: true } known ? LibraryForms.OfGuid(known.Value as string) : null;
    }

    /// <summary>The console may have been given any <c>TextReader</c>.</summary>
    private TextForm? OfLine(IInvocationOperation call)
    {
        var reader = IsLibrary(call.TargetMethod.ContainingType, "System", "Console")
            ? codebase.Compilation.LibraryType("System.IO.TextReader")
            : call.Instance?.Type;
        if (reader is not { Name: "TextReader" or "StreamReader" or "StringReader" } || !IsLibrary(reader, "System.IO", reader.Name))
            return null;
        var mayBeOwn = OwnReaders.Exists(own => own.IsOrDerivesFrom(reader));
        return mayBeOwn ? null : LibraryForms.Line with { MayBeNull = true };
    }

    private TextForm? OfProperty(IPropertySymbol property, IOperation owner)
    {
        if (!property.ContainingType.Is(codebase.Types.Uri))
        {
            return property.Name switch
            {
                "Extension" when IsLibrary(property.ContainingType, "System.IO", "FileSystemInfo") => LibraryForms.ExtensionOfInfo,

                // The name of a directory may be "/".
                "Name" when IsLibrary(owner.Type, "System.IO", "FileInfo") => LibraryForms.FileName,
                _ => null,
            };
        }
        return property.Name switch
        {
            "Scheme" => LibraryForms.UriScheme,
            "Host" => LibraryForms.UriHost,
            "Query" => LibraryForms.UriQuery,
            "Fragment" => LibraryForms.UriFragment,
            _ => null,
        };
    }

    private TextForm? OfVariable(ISymbol variable, IOperation mention) => variables.GetOrAdd(
        variable, _ => MayMakeSequence(mention) && elements.SequenceOf(mention) is { } sequence ? OfElements(sequence) : null);

    /// <summary>A look at the names in the member, which spares following nearly every sequence.</summary>
    private bool MayMakeSequence(IOperation code)
    {
        var member = Enclosing.Member(code.Syntax);
        return Array.Exists(MakersOfSequences, name => codebase.Mentions.Of(name, member).Any());
    }

    private TextForm? OfPick(IInvocationOperation call)
    {
        var form = elements.SequenceOf(call) is { } sequence ? OfSomeElement(sequence) : null;
        return form is null ? null : form with { MayBeNull = Elements.MayBeDefault(call) };
    }

    /// <summary>Which element it is depends on the code around, which may have looked at it.</summary>
    private TextForm? OfSomeElement(IOperation sequence) =>
        MayMakeSequence(sequence) && OfElements(sequence) is { } form ? form with { Split = null } : null;

    private TextForm? OfElements(IOperation sequence)
    {
        var (isTrimmed, isWhole) = (false, true);
        for (var step = 0; step < MaxSteps; step++)
        {
            var call = Awaited(sequence) as IInvocationOperation;
            if (call is not null && OfElementsMadeBy(call) is { } form)
            {
                var facts = isTrimmed ? Array.FindAll(form.Facts, fact => fact.HoldsOfSubstrings) : form.Facts;
                return form with { Facts = facts, Split = isWhole ? form.Split : null };
            }

            var trims = call is not null && TrimsEach(call);
            if ((trims ? call!.Arguments.At(0) : elements.SourceOf(sequence) ?? StoredIn(sequence)) is not { } source)
                return null;
            isTrimmed |= trims;
            isWhole &= call is null || Elements.IsCopy(call);
            sequence = source;
        }
        return null;
    }

    private TextForm? OfElementsMadeBy(IInvocationOperation call)
    {
        if (Splitter.Of(call, codebase) is { } splitter)
            return splitter.FormOfParts(mayBeTheRest: splitter.HasCount) with { Split = splitter.HasCount ? null : call };
        var method = call.TargetMethod;
        return MakersOfSequences.Contains(method.Name) && IsLibrary(method.ContainingType, "System.IO", "File") ? LibraryForms.Line : null;
    }

    /// <summary>What a local is declared with, if it keeps that, and that keeps its elements.</summary>
    private IOperation? StoredIn(IOperation mention) =>
        mention is ILocalReferenceOperation { Local: var local } && codebase.Assignments.KeepsItsValue(local) && Reads.AreAllOf(local)
            ? codebase.Declarations.InitializerOf(local)
            : null;
}
