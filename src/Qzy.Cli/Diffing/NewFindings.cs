using Qzy.Cli.Scanning;

namespace Qzy.Cli.Diffing;

internal static class NewFindings
{
    /// <summary>The findings with no earlier self. Each old one stands for one new one, so a copy of a mistake is new.</summary>
    public static List<ScanFinding> Among(List<ScanFinding> after, List<ScanFinding> before) => new Pairing<ScanFinding>(before, after)
        .By(one => (one.Rule.Id, one.Place.File, one.Identity))
        .By(one => (one.Rule.Id, one.Place.File, one.Identity.Member, one.Identity.Code))

        // The file is renamed, or the member moved to another.
        .By(one => (one.Rule.Id, one.Identity.Member, one.Identity.Code))

        // A variable is renamed, or the pattern has changed around the fault.
        .By(one => (one.Rule.Id, one.Identity.Member, one.Identity.Marked))

        // The member or its type is renamed, or the code moved to another.
        .By(one => (one.Rule.Id, one.Identity.Code))
        .Added;
}
