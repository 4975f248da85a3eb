using System.Text.RegularExpressions;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Diffing;

internal static partial class NewFindings
{
    /// <summary>The findings with no earlier self. Each old one stands for one new one, so a copy of a mistake is new.</summary>
    public static List<ScanFinding> Among(List<ScanFinding> after, List<ScanFinding> before) => new Pairing<ScanFinding>(before, after)
        .By(one => (one.Rule.Id, one.Place.File, one.Identity))
        .By(one => (one.Rule.Id, one.Place.File, one.Identity.Member, one.Identity.Code))

        // The file is renamed, or the member moved to another.
        .By(one => (one.Rule.Id, one.Identity.Member, one.Identity.Code))

        // A variable is renamed, or the pattern has changed around the fault.
        .By(one => (one.Rule.Id, one.Identity.Member, one.Identity.Marked))

        // The test is written in another way, as when its regex has become a [GeneratedRegex].
        .By(one => (one.Rule.Id, one.Identity.Member, LineNumber().Replace(one.Message, "")))

        // The member or its type is renamed, or the code has moved to another together with its guards.
        .By(one => (one.Rule.Id, one.Identity.Code, string.Join('\n', one.Related.Select(TextOf))))
        .Added;

    private static string TextOf(Place place) => string.Concat(place.MarkedText.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex(@"\bline [0-9]+")]
    private static partial Regex LineNumber();
}
