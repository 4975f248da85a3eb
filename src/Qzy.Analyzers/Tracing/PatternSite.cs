using System.Text.RegularExpressions;

namespace Qzy.Analyzers.Tracing;

/// <summary>A place where a string is given as a pattern.</summary>
/// <param name="Consumer">The call, creation or initializer that takes it.</param>
/// <param name="Pattern">The string.</param>
/// <param name="Options">The options that are known to be on.</param>
/// <param name="Use">The use, where the consumer settles it. Null where it makes a <c>Regex</c> object.</param>
internal sealed record PatternSite(IOperation Consumer, IOperation Pattern, RegexOptions Options, PatternUse? Use)
{
    /// <summary>The options that may be on as well. A finding must hold under each choice of them.</summary>
    public RegexOptions OpenOptions { get; init; }

    /// <summary>Whether only <c>[StringSyntax]</c> says that it is a pattern, and the regex that is made of it is not in sight.</summary>
    public bool IsOnlyMarked { get; init; }

    /// <summary>At a call of a factory or a constructor, the regex that it makes of the string.</summary>
    public KnownRegex? MadeInFactory { get; init; }

    public KnownText? TextInFactory => MadeInFactory?.Text;

    /// <summary>The code inside the factory that hands that text to <c>Regex</c>.</summary>
    public TracedValue? MakerInFactory => MadeInFactory?.Maker;

    /// <summary>In a route, the length that the constraints before the regex allow. Routing stops at the first that fails.</summary>
    public int? MaxInputLength { get; init; }

    /// <summary>Each way in which some of the open options may be on, together with the known ones.</summary>
    public IEnumerable<RegexOptions> OtherPossibleOptions()
    {
        // Counting down, and keeping to the open bits, visits each subset of them once.
        for (var open = OpenOptions; open != RegexOptions.None; open = (open - 1) & OpenOptions)
            yield return Options | open;
    }
}
