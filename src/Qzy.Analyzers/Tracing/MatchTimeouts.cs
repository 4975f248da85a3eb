using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells whether a regex runs under a time-out that its author has set. Those that <c>[RegularExpression]</c>, FluentValidation and
/// routing bring along are nobody's choice, and let each request take seconds.
/// </summary>
internal sealed class MatchTimeouts(Resolver resolver)
{
    public const string AttributeProperty = "MatchTimeoutInMilliseconds";

    private const string DefaultKey = "REGEX_DEFAULT_MATCH_TIMEOUT";
    private const int InfiniteMilliseconds = -1;

    private bool? setsDefault;

    private Codebase Codebase => resolver.Codebase;
    private KnownTypes Types => Codebase.Types;

    /// <summary>Whether the project sets the time-out of all regexes that name none. Threads that race find the same.</summary>
    private bool SetsDefault => setsDefault ??= FindsDefault();

    public bool IsSetAt(PatternSite site)
    {
        var maker = site.MakerInFactory ?? TracedValue.Of(site.Consumer);
        var type = maker.Operation.CalledMethod()?.ContainingType ?? maker.Operation.Type;
        if (type.IsOrDerivesFrom(Types.RegularExpressionAttribute))
            return IsSetOnAttribute(maker);
        if (ArgumentOf(maker.Operation) is { } timeout)
            return !MayBeInfinite(maker.At(timeout));
        return (type.Is(Types.Regex) || type.Is(Types.GeneratedRegexAttribute)) && SetsDefault;
    }

    /// <summary>Whether the code runs only while <c>Debugger.IsAttached</c>.</summary>
    private static bool NeedsDebugger(IOperation code) => code.Ancestors().Prepend(code).Any(part => part.Parent switch
    {
        IConditionalOperation { Condition: IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } negation } choice =>
            part == choice.WhenFalse && AsksForDebugger(negation.Operand),
        IConditionalOperation choice => part == choice.WhenTrue && AsksForDebugger(choice.Condition),
        _ => false,
    });

    private static bool AsksForDebugger(IOperation test) =>
        test is IPropertyReferenceOperation { Property: { Name: "IsAttached", ContainingType: var type } }
        && type.IsNamed("System.Diagnostics", "Debugger");

    /// <summary>In a call that does not resolve, only its type tells it.</summary>
    private static IOperation? ArgumentOf(IOperation call) => call is IInvalidOperation
        ? call.ChildOperations.FirstOrDefault(argument => argument.Type?.Name == nameof(TimeSpan))
        : call.CallArguments().Named("matchTimeout") ?? call.CallArguments().Named("matchTimeoutMilliseconds");

    /// <summary>The runtime reads the key from the data of its domain, and not from the environment.</summary>
    private bool FindsDefault()
    {
        var files = Codebase.Compilation.SyntaxTrees.Select(file => file.GetRoot()).ToList();
        return NameSearch.Tokens(DefaultKey, files).Any()
            && NameSearch.Names("SetData", files).Any(name => IsSettingOfDefault(NameSearch.WholeOf(name).Parent));
    }

    private bool IsSettingOfDefault(SyntaxNode? code)
    {
        if (code is not InvocationExpressionSyntax { ArgumentList.Arguments: [var first, var second] })
            return false;
        var (key, value) = first.NameColon?.Name.Identifier.ValueText == "data" ? (second, first) : (first, second);
        return resolver.Constant(Codebase.Declarations.OperationOf(key.Expression)) is DefaultKey
            && Codebase.Declarations.OperationOf(value.Expression) is { } timeout
            && !timeout.IsNullConstant()
            && !MayBeInfinite(TracedValue.Of(timeout));
    }

    /// <summary>An attribute that is told to have none makes its regex in the plain way, which takes the project's default.</summary>
    private bool IsSetOnAttribute(TracedValue attribute) =>
        ValuesGivenTo(attribute.Operation).FirstOrDefault() is { } timeout && (!MayBeInfinite(TracedValue.Of(timeout)) || SetsDefault);

    /// <summary>What the property is set to: where the attribute is used, and then in the classes that it is made of.</summary>
    private IEnumerable<IOperation> ValuesGivenTo(IOperation attribute)
    {
        if ((attribute as IObjectCreationOperation)?.Initializer is { } initializer)
        {
            foreach (var assignment in initializer.Initializers.Where(one => one.AssignedHolder()?.Name == AttributeProperty))
                yield return assignment.AssignedValue()!;
        }

        for (var type = AttributeProperties.ClassMadeBy(attribute, Codebase); type is not null; type = type.BaseType)
        {
            var parts = Codebase.Declarations.PartsOf(type);
            foreach (var target in parts.SelectMany(part => Codebase.Assignments.TargetsNamed(AttributeProperty, part)))
            {
                if (Codebase.Declarations.OperationOf(target.Parent!)?.AssignedValue() is { } value)
                    yield return value;
            }
        }
    }

    /// <summary>A limit that is lifted only for a debugger holds wherever the program serves its users.</summary>
    private bool MayBeInfinite(TracedValue timeout)
    {
        var sources = resolver.NewTracer().SourcesOf(timeout).ConvertAll(source => source.Operation);
        var infinite = sources.FindAll(IsInfinite);
        return infinite.Count == sources.Count || !infinite.TrueForAll(NeedsDebugger);
    }

    /// <summary>A value that is not known, such as one from the settings, is there to be a limit.</summary>
    private bool IsInfinite(IOperation timeout) => timeout switch
    {
        IFieldReferenceOperation { Field.Name: "InfiniteMatchTimeout" or "InfiniteTimeSpan" } => true,
        IInvocationOperation { TargetMethod.Name: nameof(TimeSpan.FromMilliseconds), Arguments: [var count, ..] } =>
            resolver.Constant(count.Value.WithoutConversions()) is InfiniteMilliseconds,
        _ => timeout.ConstantValue.Value is InfiniteMilliseconds,
    };
}
