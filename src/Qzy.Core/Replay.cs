using System.Globalization;
using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy;

/// <summary>Asks the host's own <see cref="Regex"/>. No proof may rest on what it says.</summary>
internal sealed class Replay
{
    /// <summary>Short enough to keep cancellation prompt. A real match of a short example takes microseconds.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(20);

    /// <summary>A busy machine or a cold start can use up a time-out, so one is tried again.</summary>
    private const int MaxTimeouts = 4;

    /// <summary>A Regex is built without regard to any time-out, and long patterns take seconds, above all when compiled.</summary>
    private const int MaxPatternLength = 20_000;
    private const int MaxCompiledLength = 1_000;

    private readonly Dictionary<Pattern, Regex> regexes = [];
    private int timeouts;

    /// <summary>How a Regex that is made now pairs the letter I.</summary>
    public static Casing CurrentCasing => CultureInfo.CurrentCulture.Name.Split('-')[0] switch
    {
        "" => Casing.Invariant,
        "tr" or "az" => Casing.Turkish,
        _ => Casing.NonTurkish,
    };

    /// <returns>Null if the matcher does not answer in time, crashes, or is of an older runtime that refuses the pattern.</returns>
    public bool? IsMatch(Pattern pattern, string text, CancellationToken cancellation)
    {
        var tree = pattern.Tree;
        if (tree.Text.Length > MaxPatternLength || tree.Root.Depth > Limits.Depth)
            return null;

        // On such a loop the interpreter can fill the memory without a look at its time-out.
        if (pattern.Search.Under(CurrentCasing, cancellation).Cause == RuntimeFaults.EmptyRound)
            return null;

        var options = RuntimeFaults.DependsOnCompilation(tree) ? tree.Options : tree.Options & ~RegexOptions.Compiled;
        if ((options & RegexOptions.Compiled) != 0 && tree.Text.Length > MaxCompiledLength)
            return null;

        while (timeouts < MaxTimeouts)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (!regexes.TryGetValue(pattern, out var regex))
                    regexes[pattern] = regex = new Regex(tree.Text, options, Timeout);
                return regex.IsMatch(text);
            }
            catch (RegexMatchTimeoutException)
            {
                timeouts++;
            }
            catch (Exception error)
                when (error is ArgumentException or NotSupportedException or IndexOutOfRangeException or OverflowException)
            {
                break;
            }
        }
        return null;
    }
}
