using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.CodeAnalysis;
using Qzy.Analyzers;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>One SARIF 2.1.0 run, as code scanning takes it.</summary>
internal static class SarifFormat
{
    private static readonly JsonSerializerOptions Style =
        new() { WriteIndented = true, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static string Of(Report report)
    {
        var rules = QzyAnalyzer.DefaultSetup.Descriptors();
        var version = typeof(SarifFormat).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        var fingerprints = Fingerprints(report.Scan.Findings);
        var run = new
        {
            tool = new { driver = new { name = "Qzy", semanticVersion = version.Split('+')[0], rules = rules.Select(RuleOf) } },
            columnKind = "utf16CodeUnits",
            results = report.Findings.Select(finding => new
            {
                ruleId = finding.Rule.Id,
                ruleIndex = rules.IndexOf(finding.Rule),
                level = finding.Severity == Severity.Suggestion ? "note" : finding.Severity.Name(),

                // In SARIF, "[a-z](b)" is a link.
                message = new { text = finding.Message.Replace("](", @"\](") },
                locations = new[] { new { physicalLocation = LocationOf(finding.Place, report) } },
                relatedLocations = finding.Related.Select((place, i) => new { id = i + 1, physicalLocation = LocationOf(place, report) }),
                partialFingerprints = new Dictionary<string, string> { ["qzy/v1"] = fingerprints[finding] },
            }),
        };
        var log = new Dictionary<string, object>
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new[] { run },
        };
        return JsonSerializer.Serialize(log, Style);
    }

    private static object RuleOf(DiagnosticDescriptor rule) => new
    {
        id = rule.Id,
        shortDescription = new { text = rule.Title.ToString(null) },
        fullDescription = new { text = rule.Description.ToString(null) },
        help = new { text = rule.Description.ToString(null) },
        helpUri = rule.HelpLinkUri.Length > 0 ? rule.HelpLinkUri : null,
        defaultConfiguration = new { level = rule.DefaultSeverity == DiagnosticSeverity.Warning ? "warning" : "note" },
        properties = PropertiesOf(rule),
    };

    /// <summary>Code scanning lists a rule under security by these tags, and ranks it by a score: from 7 is high, from 4 medium.</summary>
    private static Dictionary<string, object> PropertiesOf(DiagnosticDescriptor rule)
    {
        if (rule.Category != "Security")
            return new() { ["tags"] = new[] { rule.Category } };
        return new()
        {
            ["tags"] = new[] { "security", "external/cwe/cwe-1333" },
            ["security-severity"] = rule.DefaultSeverity == DiagnosticSeverity.Warning ? "7.5" : "5.3",
        };
    }

    private static object LocationOf(Place place, Report report) => new
    {
        artifactLocation = new { uri = string.Join('/', report.PathInRepository(place.File).Split('/').Select(Uri.EscapeDataString)) },
        region = new { startLine = place.Line, startColumn = place.Column, endLine = place.EndLine, endColumn = place.EndColumn },
    };

    /// <summary>They outlast moved lines and renamed files. Findings that would share one are numbered.</summary>
    private static Dictionary<ScanFinding, string> Fingerprints(List<ScanFinding> findings) => findings
        .GroupBy(finding => Hash(finding.Rule.Id, finding.Identity.Member, finding.Identity.Code, finding.Identity.Marked))
        .SelectMany(alike => alike.Select((finding, index) => (finding, $"{alike.Key}:{index + 1}")))
        .ToDictionary();

    private static string Hash(params string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))).AsSpan(0, 16));
}
