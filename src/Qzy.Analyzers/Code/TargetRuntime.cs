using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>The runtimes whose regexes or Unicode data differ from those before them, oldest first.</summary>
internal enum Runtime
{
    /// <summary>.NET Framework, Mono, and .NET Core up to 3.1.</summary>
    BeforeNet5,
    Net5,
    Net6,
    Net7,
    Net8,
    Net10,
}

/// <summary>
/// The runtimes on which a compilation's code may run: the oldest that it targets, and all later ones. A proof must hold on each.
/// </summary>
/// <remarks>
/// The solver has .NET 10's Unicode data. A character that another runtime classifies otherwise still acts there as some other
/// character does here: on Mono, '§' acts as '©'. So a proof that treats all such characters and their stand-ins alike, as one about
/// <c>\w</c> or <c>[^a-z]</c> does, holds there too. Only code that singles out some of them must stay unknown.
/// </remarks>
internal sealed class TargetRuntime(Runtime oldest)
{
    /// <summary>The package's build file sets it to the project's <c>TargetFrameworks</c>, with spaces between.</summary>
    public const string FrameworksKey = "build_property._QzyTargetFrameworks";

    /// <summary>The characters on which these runtimes disagree, and their stand-ins.</summary>
    private readonly CharSet drifting = oldest switch
    {
        Runtime.Net10 => CharSet.Empty,
        Runtime.Net7 or Runtime.Net8 => CharClasses.Decode(UnicodeDrift.SinceNet7),
        Runtime.Net5 or Runtime.Net6 => CharClasses.Decode(UnicodeDrift.SinceNet5),
        _ => CharClasses.Decode(UnicodeDrift.Ever),
    };

    /// <summary>The project's other frameworks count too, since a fix changes the code that they share.</summary>
    public static TargetRuntime Of(Compilation compilation, KnownTypes types, AnalyzerOptions? options)
    {
        List<Runtime> runtimes = [RuntimeOf(compilation.ObjectType.ContainingAssembly)];
        if (types.Regex is { } regex)
            runtimes.Add(RuntimeOf(regex.ContainingAssembly));
        if (options is not null && options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue(FrameworksKey, out var frameworks))
            runtimes.AddRange(frameworks.Split([' '], StringSplitOptions.RemoveEmptyEntries).Select(RuntimeOfFramework));
        return new TargetRuntime(runtimes.Min());
    }

    public bool MayBeOlderThan(Runtime runtime) => oldest < runtime;

    /// <summary>Whether the set has some of the characters on which the runtimes disagree, and not all.</summary>
    public bool IsSingledOutBy(CharSet set) => !drifting.IsEmpty && !(drifting & set).IsEmpty && !drifting.IsSubsetOf(set);

    /// <summary>Whether a string or a character has one on which the runtimes disagree. False for any other constant.</summary>
    public bool IsSingledOutBy(object? constant) => !drifting.IsEmpty && constant switch
    {
        string text => text.Any(character => drifting.Contains(character)),
        char character => drifting.Contains(character),
        _ => false,
    };

    /// <summary>Since .NET 5, these libraries have the runtime's version. Any other, such as netstandard, may run anywhere.</summary>
    private static Runtime RuntimeOf(IAssemblySymbol? library)
    {
        if (library?.Name is not ("System.Runtime" or "System.Private.CoreLib" or "System.Text.RegularExpressions"))
            return Runtime.BeforeNet5;
        return RuntimeOf(library.Identity.Version);
    }

    /// <summary>A name such as "net8.0-windows" gives the version. "net48", "netstandard2.0" and an alias may stand for any.</summary>
    private static Runtime RuntimeOfFramework(string name) =>
        name.Split('-')[0].ToLowerInvariant() is ['n', 'e', 't', .. var number] && Version.TryParse(number, out var version)
            ? RuntimeOf(version)
            : Runtime.BeforeNet5;

    private static Runtime RuntimeOf(Version version) => version.Major switch
    {
        >= 10 => Runtime.Net10,
        >= 8 => Runtime.Net8,
        7 => Runtime.Net7,
        6 => Runtime.Net6,
        5 => Runtime.Net5,
        _ => Runtime.BeforeNet5,
    };
}
