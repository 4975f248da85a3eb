using System.Globalization;

namespace Qzy.CodeFixes.Tests.Manual;

/// <summary>Files that quote what the product does. With QZY_REFRESH set, the tests rewrite them instead of failing.</summary>
internal static class Pinned
{
    public static void Check(string file, string actual)
    {
        if (Environment.GetEnvironmentVariable("QZY_REFRESH") is { Length: > 0 })
            File.WriteAllText(Checkout.PathOf(file), actual);
        var pinned = Checkout.Read(file);
        if (pinned != actual)
            Assert.Fail($"{file} is out of date; QZY_REFRESH=1 dotnet test rewrites it.\n{Lines.FirstDifference(actual, pinned)}");
    }

    /// <summary>As the compiler prints it, without the place.</summary>
    public static string Printed(this Diagnostic finding) =>
        $"{finding.Severity.ToString().ToLowerInvariant()} {finding.Id}: {finding.GetMessage(CultureInfo.InvariantCulture)}";
}
