using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Finds all the rules of a member that may see the value of one chain, whatever their conditions and rule sets. An example is real only
/// if it passes them all.
/// </summary>
/// <param name="member">The body of the constructor or method.</param>
/// <param name="resolver">Gives the arguments of the rules.</param>
internal sealed class FluentNeighbours(IOperation member, Resolver resolver)
{
    private static readonly string[] WaysToAddRules = ["RuleFor", "RuleForEach", "Include"];

    private readonly FluentLibrary library = new(resolver.Codebase.Types);

    private Codebase Codebase => resolver.Codebase;

    /// <summary>Null if the member may add rules that are not in sight.</summary>
    private List<FluentChain>? Chains => field ??= FindChains();

    /// <summary>Null if code that is not understood may refuse or change the value.</summary>
    public List<Requirement>? AllRequirementsOfValue(FluentChain own)
    {
        if (Chains is not { } chains || (own.RuleFor is { } ruleFor && !IsPlainValidator(ruleFor.Instance?.Type)))
            return null;
        if (PathOf(own) is not { } path)
            return null;

        var requirements = new List<Requirement>();
        foreach (var chain in chains)
        {
            var otherPath = PathOf(chain);
            if (otherPath == path && chain.IsOnString)
                requirements.AddRange(RequirementsOf(chain));
            else if (MayJudge(chain, otherPath, path))
                return null;
        }
        return requirements;
    }

    private IEnumerable<Requirement> RequirementsOf(FluentChain chain) =>
        new FluentChainReader(FluentScope.Unique(chain), hasEffects: false, resolver).Read(chain).Select(scoped => scoped.Requirement);

    /// <summary>Whether a chain on something else may look at the value: at its holder or a part of it, or through the model.</summary>
    private bool MayJudge(FluentChain chain, string? pathOfChain, string path)
    {
        var mayHoldValue = pathOfChain is null || Overlap(path, pathOfChain) || NamesValue(chain, path);
        return chain.Calls.Exists(call => library.RoleOf(call) switch
        {
            FluentRole.Check when call.TargetMethod.Name == "Must" => mayHoldValue || !IsGivenOnlyItsValue(call),
            FluentRole.Check => mayHoldValue && call.TargetMethod.Name is not ("NotNull" or "NotEmpty"),
            FluentRole.ForeignCheck or FluentRole.Unknown => mayHoldValue || !IsGivenOnlyItsValue(call),
            _ => false,
        });
    }

    private static bool Overlap(string path, string other) =>
        path.StartsWith(other, StringComparison.Ordinal) || other.StartsWith(path, StringComparison.Ordinal);

    /// <summary>As <c>RuleFor(x => x.Copy).Equal(x => x.Zip)</c> does, whose other checks then judge the value too.</summary>
    private bool NamesValue(FluentChain chain, string path) =>
        path.Split('.') is [.., var name, _] && chain.Calls.Exists(call => Codebase.Mentions.Of(name, call.Syntax).Any());

    private bool IsGivenOnlyItsValue(IInvocationOperation check) =>
        library.Declares(check.TargetMethod)
        && FluentLibrary.ParametersOf(check.TargetMethod) is "Func<TProperty, bool>"
            or "Func<TProperty, CancellationToken, Task<bool>>" or "IValidator<TProperty>, string[]";

    /// <summary>
    /// The members that lead from the model to the value, as in "Address.Zip.". Null if the value is computed, and so need not be just
    /// any string. A builder that is passed in stands for its value.
    /// </summary>
    private string? PathOf(FluentChain chain)
    {
        if (chain.RuleFor is not { } ruleFor)
            return chain.Start is IParameterReferenceOperation builder ? $"({builder.Parameter.Name})" : null;

        var lambda = ruleFor.Arguments.At(0)?.WithoutConversions() as IAnonymousFunctionOperation;
        var path = ruleFor.TargetMethod.Name == "RuleForEach" ? "[]" : "";
        var part = lambda?.Body.OnlyResult()?.WithoutConversions();
        for (; part is IMemberReferenceOperation read && !IsComputed(read.Member); part = read.Instance?.WithoutConversions())
            path = $"{read.Member.Name}.{path}";
        return part is IParameterReferenceOperation model && model.Parameter.ContainingSymbol.Is(lambda!.Symbol) ? path : null;
    }

    private bool IsComputed(ISymbol member) => member switch
    {
        IFieldSymbol => false,
        IPropertySymbol { IsIndexer: false } property =>
            Codebase.Declarations.SyntaxOf(property) is not null && !Codebase.Declarations.IsAutoProperty(property),
        _ => true,
    };

    /// <summary>A base class may add rules, and an override such as <c>PreValidate</c> may refuse or change the value.</summary>
    private bool IsPlainValidator(ITypeSymbol? validator) =>
        library.Declares(validator) || (library.Declares(validator?.BaseType) && !validator!.GetMembers().Any(one => one.IsOverride));

    private List<FluentChain>? FindChains()
    {
        if (ConditionalCode.IsIn(member.Syntax) || IsOneOfSeveralHelpers())
            return null;
        var chains = member.Descendants().Select(part => FluentChain.Of(part, library)).OfType<FluentChain>().ToList();
        var read = new HashSet<IOperation?>(
            chains.SelectMany(chain => chain.Calls.Where(call => call.TargetMethod.Name != "DependentRules").Append(chain.Start)));
        return member.Descendants().Any(part => !read.Contains(part) && MayAddRules(part)) ? null : chains;
    }

    /// <summary>A constructor is a validator by itself. A method may add only some of the rules of its class.</summary>
    private bool IsOneOfSeveralHelpers()
    {
        if (member.SemanticModel?.GetDeclaredSymbol(member.Syntax) is not IMethodSymbol { MethodKind: not MethodKind.Constructor } method)
            return false;
        return Codebase.Declarations.PartsOf(method.ContainingType)
            .SelectMany(part => WaysToAddRules.SelectMany(name => Codebase.Mentions.Of(name, part)))
            .Any(mention => !member.Syntax.Contains(mention));
    }

    private bool MayAddRules(IOperation part)
    {
        if (part is not (IInvocationOperation or IInvalidOperation) || part.Ancestors().Any(RunsDuringValidation))
            return false;
        if (part is not IInvocationOperation call)
            return part.Syntax is InvocationExpressionSyntax;
        if (library.Declares(call.TargetMethod))
            return call.TargetMethod.MethodKind != MethodKind.Constructor && !IsBlockOfRules(call);
        if (call.TargetMethod.MethodKind is MethodKind.LocalFunction or MethodKind.DelegateInvoke)
            return true;
        return call.Arguments.Select(argument => argument.Value).Prepend(call.Instance).Any(IsValidatorOrBuilder);
    }

    /// <summary>Whether it is the lambda of a check, a condition or a message, which runs when all rules have been added.</summary>
    private bool RunsDuringValidation(IOperation code) =>
        code is IAnonymousFunctionOperation { Symbol.Parameters.Length: > 0, Parent.Parent.Parent: IInvocationOperation call }
        && library.RoleOf(call) != FluentRole.Unknown;

    /// <summary>Such as <c>When</c> or <c>RuleSet</c>, with its rules written out.</summary>
    private bool IsBlockOfRules(IInvocationOperation call) =>
        library.RoleOf(call) == FluentRole.Option
        && call.Arguments.Named("action") is IDelegateCreationOperation { Target: IAnonymousFunctionOperation };

    private bool IsValidatorOrBuilder(IOperation? value)
    {
        var type = value?.WithoutConversions().Type;
        return type.IsOrDerivesFrom(Codebase.Types.FluentAbstractValidator) || (library.Declares(type) && !type!.IsValueType);
    }
}
